# Script: turns one top module into one C++ file, FOLDER/model.cpp, that implements rtl.h.
#   cmake -DVERILATOR=... -DTOP=name -DFOLDER=... -DSHIM=shim.cpp "-DARGUMENTS=a|b|c" -P Verilate.cmake
# With -DQUICKEN=program and -DHINTS=file, tools/quicken rewrites the tick if it can.
string(REPLACE "|" ";" arguments "${ARGUMENTS}")
set(generated "${FOLDER}/verilated")
file(REMOVE_RECURSE "${generated}")
execute_process(
  COMMAND "${VERILATOR}" --cc -O3 --x-assign 0 --x-initial 0 --inline-mult 0 --output-split 0
          --top-module ${TOP} --prefix V${TOP} --Mdir "${generated}" ${arguments}
  RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "Verilator could not build ${TOP}")
endif()

set(text "#define SHIM_MODULE ${TOP}\n")
file(READ "${generated}/V${TOP}___024root.h" root)
if(root MATCHES "VlTriggerVec<1> __VicoTriggered" AND root MATCHES "VlTriggerVec<1> __VnbaTriggered"
   AND NOT root MATCHES "__Vm_activity")
  execute_process(COMMAND "${VERILATOR}" --version OUTPUT_VARIABLE version)
  if(version MATCHES "^Verilator 5\\.006 ")
    string(APPEND text "#define SHIM_DIRECT_EVAL\n")
  endif()
endif()

# Every variable of the design, for snapshots. Those whose names start with __V are Verilator's own.
set(width_C 1)
set(width_S 2)
set(width_I 4)
set(width_Q 8)
set(width_W 4)
set(declaration "([CSIQW])(Data|ide<[0-9]+>)/\\*([0-9]+):[0-9]+\\*/[^;\n]* ([A-Za-z][A-Za-z0-9_]*)")
string(REGEX REPLACE "static constexpr[^;]*;" "" root "${root}") # public parameters are no state
string(REGEX MATCHALL "${declaration}" variables "${root}")
string(APPEND text "#define SHIM_VARIABLES")
foreach(variable IN LISTS variables)
  string(REGEX MATCH "${declaration}" variable "${variable}")
  string(APPEND text " \\\n  VARIABLE(${CMAKE_MATCH_4}, ${width_${CMAKE_MATCH_1}}, ${CMAKE_MATCH_3} + 1)")
endforeach()
string(APPEND text "\n")

set(quick "")
if(QUICKEN AND text MATCHES "SHIM_DIRECT_EVAL")
  execute_process(COMMAND "${QUICKEN}" ${TOP} "${HINTS}" WORKING_DIRECTORY "${FOLDER}"
                  RESULT_VARIABLE status)
  if(status EQUAL 0)
    # Verilator's own code then runs rarely, and is not worth the compiler's time.
    string(APPEND text "#include \"verilated.h\"\n#pragma GCC push_options\n#pragma GCC optimize 0\n")
    set(quick "#pragma GCC pop_options\n#define SHIM_QUICK\n#include \"quick.cpp\"\n")
  else()
    message(WARNING "${TOP} keeps Verilator's own tick, which is slower")
  endif()
endif()

file(GLOB sources RELATIVE "${FOLDER}" "${generated}/*.cpp")
foreach(source IN LISTS sources)
  string(APPEND text "#include \"${source}\"\n")
endforeach()
file(WRITE "${FOLDER}/model.cpp" "${text}${quick}#include \"${SHIM}\"\n")

# The Verilog files that were read, so that an edit rebuilds only the modules that use it.
file(STRINGS "${generated}/V${TOP}__verFiles.dat" lines REGEX "^S .*\\.(v|vh|sv|vlt)\"$")
set(inputs "")
foreach(line IN LISTS lines)
  string(REGEX REPLACE "^[^\"]*\"(.*)\"$" "\\1" input "${line}")
  string(REPLACE " " "\\ " input "${input}")
  string(APPEND inputs " ${input}")
endforeach()
string(REPLACE " " "\\ " target "${FOLDER}/model.cpp")
file(WRITE "${FOLDER}/model.d" "${target}:${inputs}\n")
