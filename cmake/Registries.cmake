# Lists of parts, machines, commands and test suites, written from the names of their files.

# The names, without folder or extension, of the files that match the patterns.
function(names_of variable)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set(names "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    list(APPEND names ${name})
  endforeach()
  list(SORT names)
  set(${variable} ${names} PARENT_SCOPE)
endfunction()

# `pattern` once for each further argument, which takes the place of every %.
function(for_each_name variable pattern)
  set(text "")
  foreach(name IN LISTS ARGN)
    string(REPLACE "%" "${name}" line "${pattern}")
    string(APPEND text "${line}\n")
  endforeach()
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

function(write_generated file text)
  file(CONFIGURE OUTPUT "${TWINXT_GENERATED}/${file}" CONTENT "${text}" @ONLY)
endfunction()

function(write_parts_registry parts stimuli)
  for_each_name(tables "extern const part %_part;" ${parts})
  for_each_name(episodes "void %_fuzz(bench *b, rng *r);" ${stimuli})
  for_each_name(entries "    &%_part," ${parts})
  write_generated(parts.h "#include \"lockstep/bench.h\"\n${tables}${episodes}")
  write_generated(parts.c "#include \"parts.h\"\nconst part *const all_parts[] = {\n${entries}    NULL};\n")
endfunction()

# The machines that the files in sim/machines/ define, the XT first: it is the default.
function(write_machines_registry files)
  list(REMOVE_ITEM files xt)
  set(machines "")
  foreach(file xt ${files})
    file(STRINGS sim/machines/${file}.c lines REGEX "^const machine_type [a-z0-9]+_machine")
    list(TRANSFORM lines REPLACE "^const machine_type ([a-z0-9]+)_machine.*" "\\1")
    list(APPEND machines ${lines})
  endforeach()
  list(JOIN machines "|" names)
  for_each_name(declarations "extern const machine_type %_machine;" ${machines})
  for_each_name(entries "    &%_machine," ${machines})
  for_each_name(layouts "#include \"machines/%.h\"
extern const layout %_layout;\nextern const layout %_inputs_layout;" xt ${files})
  write_generated(machines.h "#include \"host/machine.h\"\n#define MACHINE_NAMES \"${names}\"
${declarations}extern const machine_type *const all_machines[];\n")
  write_generated(machines.c
    "#include \"machines.h\"\nconst machine_type *const all_machines[] = {\n${entries}    NULL};\n")
  write_generated(machine_layouts.h "#include \"snapshot/layouts.h\"\n${layouts}")
endfunction()

function(write_rtl_registry modules)
  for_each_name(classes "extern const rtl_class %_rtl;" ${modules})
  for_each_name(entries "    &%_rtl," ${modules})
  write_generated(all_rtl.c
    "#include \"lockstep/rtl.h\"\n${classes}const rtl_class *const all_rtl[] = {\n${entries}    NULL};\n")
endfunction()

function(write_commands_registry commands)
  for_each_name(declarations "extern const command %_command;" ${commands})
  for_each_name(entries "    &%_command," ${commands})
  write_generated(commands.h
    "#include \"cli.h\"\n${declarations}extern const command *const all_commands[];\n")
  write_generated(commands.c
    "#include \"commands.h\"\nconst command *const all_commands[] = {\n${entries}    NULL};\n")
endfunction()

function(write_part_suites_registry suites)
  for_each_name(declarations "extern const test_suite %_suite;" ${suites})
  for_each_name(entries "    &%_suite," ${suites})
  write_generated(part_suites.c
    "#include \"check.h\"\n${declarations}const test_suite *const part_suites[] = {\n${entries}    NULL};\n")
endfunction()

function(write_suites_registry suites)
  for_each_name(declarations "extern const test_suite %_suite;" ${suites})
  for_each_name(entries "    {\"%\", &%_suite}," ${suites})
  write_generated(suites.h "#include \"check.h\"\n${declarations}
typedef struct {\n    const char *name;\n    const test_suite *suite;\n} named_suite;
static const named_suite all_suites[] = {\n${entries}    {NULL, NULL}};\n")
endfunction()
