// The only C++ in the project: it puts one Verilated module behind the C interface of rtl.h.
// cmake/Verilate.cmake includes this file after the module's generated code, having defined
//   SHIM_MODULE       the top module's name; its class is that name with a V in front
//   SHIM_VARIABLES    VARIABLE(name, bytes in a word, bits) for each of the design's variables
//   SHIM_DIRECT_EVAL  if the generated code has the shape that the fast tick relies on
//   SHIM_QUICK        if tools/quicken has added the namespace `quick`
#include "rtl.h"

#include <cstdlib>
#include <cstring>
#include <string>

#include "verilated.h"
#include "verilated_syms.h"
#if VM_COVERAGE
#include "verilated_cov.h"
#include <unistd.h>
#endif

#ifndef SHIM_VARIABLES
#define SHIM_VARIABLES
#endif

#define JOIN_(a, b, c) a##b##c
#define JOIN(a, b, c) JOIN_(a, b, c)
#define QUOTE_(text) #text
#define QUOTE(text) QUOTE_(text)
#define GENERATED(suffix) JOIN(V, SHIM_MODULE, suffix)

namespace
{

struct instance {
    VerilatedContext context;
    GENERATED() model{&context, "TOP"};
};

instance &self(void *rtl)
{
    return *static_cast<instance *>(rtl);
}

void *create()
{
    auto *rtl = new instance;
    rtl->model.clk = 0;
    rtl->model.eval();
    return rtl;
}

void destroy(void *rtl)
{
    // Verilator's destructors look for the context that was made current last.
    Verilated::threadContextp(&self(rtl).context);
#if VM_COVERAGE
    static unsigned serial = 0;
    if (const char *folder = std::getenv("TWINXT_COVERAGE_FOLDER")) {
        const std::string file = std::string(folder) + "/" QUOTE(SHIM_MODULE) "-" +
                                 std::to_string(getpid()) + "-" + std::to_string(serial++) + ".dat";
        self(rtl).context.coveragep()->write(file.c_str());
    }
#endif
    delete &self(rtl);
}

const VerilatedVar *find_in(void *rtl, const std::string &scope_name, const std::string &name)
{
    const VerilatedScope *scope = self(rtl).context.scopeFind(scope_name.c_str());
    return scope != nullptr ? scope->varFind(name.c_str()) : nullptr;
}

bool find(void *rtl, const char *path, rtl_variable *variable)
{
    // The top module's ports live outside it; what has their names inside is a copy.
    const VerilatedVar *var = find_in(rtl, "TOP.TOP", path);
    if (var == nullptr) {
        const std::string full = std::string("TOP." QUOTE(SHIM_MODULE) ".") + path;
        const size_t dot = full.rfind('.');
        var = find_in(rtl, full.substr(0, dot), full.substr(dot + 1));
    }
    if (var == nullptr)
        return false;
    const bool array = var->udims() > 0;
    variable->data = var->datap();
    variable->bits = static_cast<unsigned>(var->packed().elements());
    variable->element_size = var->entSize();
    variable->elements = array ? static_cast<size_t>(var->elements(1)) : 1;
    variable->first_index = array ? var->low(1) : 0;
    return true;
}

#ifdef SHIM_DIRECT_EVAL

// With one clock and no loops in the logic, eval() spends over a hundred instructions finding out
// that it must run one region once. These run that region.
void inputs_changed(void *rtl)
{
    auto *root = self(rtl).model.rootp;
    root->__VicoTriggered.at(0) = true;
    GENERATED(___024root___eval_ico)(root);
}

void registers_changed(void *rtl)
{
    GENERATED(___024root___eval_settle)(self(rtl).model.rootp);
}

void tick(void *rtl)
{
    auto *root = self(rtl).model.rootp;
    root->__VnbaTriggered.at(0) = true;
    GENERATED(___024root___eval_nba)(root);
}

#else

void inputs_changed(void *rtl)
{
    self(rtl).model.eval();
}

void registers_changed(void *rtl)
{
    GENERATED(___024root___eval_settle)(self(rtl).model.rootp);
}

void tick(void *rtl)
{
    auto &model = self(rtl).model;
    model.clk = 1;
    model.eval();
    model.clk = 0;
    model.eval();
}

#endif

void *state(void *rtl, size_t *size)
{
    // Every module is inlined, so the root holds everything.
    auto *root = self(rtl).model.rootp;
    *size = sizeof *root;
    return root;
}

// "top__DOT__cpu__DOT__flags" is "cpu.flags".
std::string path_of(std::string name)
{
    const std::string dot = "__DOT__";
    for (size_t at = name.find(dot); at != std::string::npos; at = name.find(dot))
        name.replace(at, dot.size(), ".");
    return name.substr(name.find('.') + 1);
}

void each_variable(void *rtl, rtl_visitor *visit, void *context)
{
    using root = GENERATED(___024root);
#define VARIABLE(name, width, bits) {#name, offsetof(root, name), sizeof(root::name), width, bits},
    static const struct {
        const char *name;
        size_t offset, size, width;
        unsigned bits;
    } variables[] = {SHIM_VARIABLES{}};
    for (const auto *v = variables; v->name != nullptr; v++) {
        char *data = reinterpret_cast<char *>(self(rtl).model.rootp) + v->offset;
        const rtl_variable variable = {data, v->bits, v->width, v->size / v->width, 0};
        visit(context, path_of(v->name).c_str(), &variable);
    }
}

constexpr rtl_class plain_class = {
    QUOTE(SHIM_MODULE), create,  destroy, find,   inputs_changed, registers_changed, tick, state,
    each_variable,      nullptr, nullptr, nullptr};

#ifdef SHIM_QUICK

namespace quick
{

root *root_of(void *rtl)
{
    return self(rtl).model.rootp;
}

char *member(void *rtl, size_t offset)
{
    return reinterpret_cast<char *>(root_of(rtl)) + offset;
}

void *create()
{
    void *rtl = plain_class.create();
    wake_all(root_of(rtl));
    return rtl;
}

bool find(void *rtl, const char *path, rtl_variable *variable)
{
    if (!plain_class.find(rtl, path, variable))
        return false;
    for (const auto &pair : dropped)
        if (variable->data == member(rtl, pair.copy))
            variable->data = member(rtl, pair.original);
    return true;
}

void inputs_changed(void *rtl)
{
    follow_inputs(root_of(rtl));
}

void registers_changed(void *rtl)
{
    plain_class.registers_changed(rtl);
    wake_all(root_of(rtl));
}

void tick(void *rtl)
{
    run_tick(root_of(rtl));
}

void each_variable(void *rtl, rtl_visitor *visit, void *context)
{
    registers_changed(rtl); // brings the dropped copies up to date
    plain_class.each_variable(rtl, visit, context);
}

rtl_mirror mirror_of(void *rtl)
{
    const root *r = root_of(rtl);
    const size_t size = offsetof(root, __Vmirror_end) - offsetof(root, __Vmirror);
    return {r->__Vmirror, (size + LINE_BYTES - 1) / LINE_BYTES, &r->__Vwritten};
}

const void *mirrored(void *rtl, const char *signal)
{
    for (const auto &slot : mirror)
        if (std::strcmp(slot.signal, signal) == 0)
            return member(rtl, slot.offset);
    return nullptr;
}

constexpr rtl_class chosen_class = {
    QUOTE(SHIM_MODULE), create,      destroy, find,          inputs_changed,
    registers_changed,  tick,        state,   each_variable, mirror_of,
    mirrored,           &plain_class};

} // namespace quick

using quick::chosen_class;

#else

constexpr rtl_class chosen_class = plain_class;

#endif

} // namespace

extern "C" const rtl_class JOIN(SHIM_MODULE, _, rtl) = chosen_class;
