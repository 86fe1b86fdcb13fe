#include "netlist.h"

#include <search.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "media/host_file.h"

enum { MAX_FILE_SIZE = 1 << 30, MAX_FAN_IN = 4, NAME_SIZE = 160 };

/* A line of the file, in words. The lines that qualify a statement come right after it. */
typedef struct {
    char **words;
    size_t count;
} line;

typedef struct {
    const char *name;
    const line *driver;
    literal value;
    bool begun, known;
} net;

typedef struct {
    const char *path;
    netlist *n;
    line *lines; /* and then an empty one */
    size_t line_count;
    void *nets; /* a search tree, by name */
} reader;

void *append_item(void **items, size_t count, size_t size)
{
    if ((count & (count - 1)) == 0)
        *items = reallocate(*items, (2 * count + 1) * size);
    return memset((char *)*items + count * size, 0, size);
}

static _Noreturn void refuse(const reader *r, const char *name, const char *why)
{
    complain("%s: `%s` %s", r->path, name, why);
    exit(EXIT_BAD_INPUT);
}

static bool starts(const line *l, const char *word)
{
    return l->count > 0 && strcmp(l->words[0], word) == 0;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const net *)a)->name, ((const net *)b)->name);
}

static net *find_net(const reader *r, const char *name)
{
    net **found = tfind(&(net){.name = name}, &r->nets, by_name);
    return found != NULL ? *found : NULL;
}

static net *add_net(reader *r, const char *name, net contents)
{
    net *added = allocate(sizeof *added);
    *added = contents;
    added->name = name;
    net **placed = tsearch(added, &r->nets, by_name);
    if (placed == NULL || *placed != added)
        refuse(r, name, "has two drivers");
    return added;
}

static literal resolve(reader *r, const char *name);

/* `row` holds the values of the inputs from number `open` on. */
static literal expand_cover(reader *r, const line *gate, const literal *inputs, size_t open,
                            char *row)
{
    if (open > 0) {
        row[open - 1] = '1';
        literal then = expand_cover(r, gate, inputs, open - 1, row);
        row[open - 1] = '0';
        literal otherwise = expand_cover(r, gate, inputs, open - 1, row);
        return graph_mux(&r->n->logic, inputs[open - 1], then, otherwise);
    }
    for (const line *term = gate + 1; term->count > 0 && term->words[0][0] != '.'; term++) {
        bool matches = true;
        for (size_t i = 0; i < gate->count - 2; i++)
            matches &= term->words[0][i] == '-' || term->words[0][i] == row[i];
        if (matches)
            return HIGH;
    }
    return LOW;
}

static literal resolve_gate(reader *r, const line *gate)
{
    literal inputs[MAX_FAN_IN] = {0};
    char row[MAX_FAN_IN] = {0};
    size_t count = gate->count - 2;
    if (count > MAX_FAN_IN)
        refuse(r, gate->words[count + 1], "is not a simple gate");
    for (size_t i = 0; i < count; i++)
        inputs[i] = resolve(r, gate->words[i + 1]);
    return expand_cover(r, gate, inputs, count, row);
}

static const char *parameter(const reader *r, const line *cell, const char *name)
{
    for (const line *l = cell + 1; starts(l, ".param"); l++)
        if (l->count == 3 && strcmp(l->words[1], name) == 0)
            return l->words[2];
    refuse(r, name, "is missing from a memory");
}

static unsigned number(const reader *r, const line *cell, const char *name)
{
    return (unsigned)strtoul(parameter(r, cell, name), NULL, 2);
}

/* The net at bit `bit` of a memory's pin, which reads "RD_ADDR[3]=net". */
static const char *pin(const reader *r, const line *cell, const char *name, unsigned bit)
{
    for (size_t i = 0; i < cell->count; i++)
        if (strncmp(cell->words[i], name, strlen(name)) == 0 && i + bit < cell->count)
            return strchr(cell->words[i + bit], '=') + 1;
    refuse(r, name, "is missing from a memory");
}

static bundle resolve_pins(reader *r, const line *cell, const char *name, unsigned index,
                           unsigned width)
{
    bundle b = {.width = width};
    for (unsigned i = 0; i < width; i++)
        b.bits[i] = resolve(r, pin(r, cell, name, index * width + i));
    return b;
}

static memory *memory_of(reader *r, const line *cell)
{
    size_t index = 0;
    for (const line *l = r->lines; l < cell; l++)
        index += starts(l, ".subckt");
    return &r->n->memories[index];
}

/* The bits of a read port are nodes in a row, after those of its address. */
static void resolve_read(reader *r, const line *cell, const net *wanted)
{
    memory *m = memory_of(r, cell);
    unsigned bit = 0;
    while (find_net(r, pin(r, cell, "RD_DATA", bit)) != wanted)
        bit++;
    unsigned index = bit / m->width;
    bundle address = resolve_pins(r, cell, "RD_ADDR", index, number(r, cell, "ABITS"));
    port *p = &m->reads[m->read_count++];
    *p = (port){.address = address, .data.width = m->width};
    for (unsigned i = 0; i < m->width; i++) {
        net *data = find_net(r, pin(r, cell, "RD_DATA", index * m->width + i));
        data->value = p->data.bits[i] = graph_leaf(&r->n->logic, NODE_READ);
        data->known = true;
    }
}

static literal resolve(reader *r, const char *name)
{
    net *found = find_net(r, name);
    if (found == NULL)
        refuse(r, name, "has no driver");
    if (found->known)
        return found->value;
    if (found->begun)
        refuse(r, name, "depends on itself");
    found->begun = true;
    if (starts(found->driver, ".names"))
        found->value = resolve_gate(r, found->driver);
    else if (starts(found->driver, ".conn"))
        found->value = resolve(r, found->driver->words[1]);
    else
        resolve_read(r, found->driver, found);
    found->known = true;
    return found->value;
}

static void declare_memory(reader *r, const line *cell)
{
    if (strcmp(cell->words[1], "$mem_v2") != 0 || r->n->memory_count == MAX_MEMORIES)
        refuse(r, cell->words[1], "is a cell that cannot be simulated here");
    memory *m = &r->n->memories[r->n->memory_count++];
    const char *quoted = parameter(r, cell, "MEMID");
    quoted += strspn(quoted, "\"\\");
    m->name = strndup(quoted, strcspn(quoted, "\""));
    m->words = number(r, cell, "SIZE");
    m->width = number(r, cell, "WIDTH");
    const char *bits = parameter(r, cell, "INIT");
    size_t length = strlen(bits);
    if (m->width > MAX_WIDTH || number(r, cell, "RD_PORTS") > MAX_PORTS ||
        number(r, cell, "WR_PORTS") > MAX_PORTS || number(r, cell, "RD_CLK_ENABLE") != 0 ||
        number(r, cell, "OFFSET") != 0 || length != m->words * m->width)
        refuse(r, m->name, "is a memory of a shape that cannot be simulated here");
    m->initial = allocate(m->words * sizeof(uint64_t));
    for (size_t i = 0; i < length; i++)
        m->initial[i / m->width] |= (uint64_t)(bits[length - 1 - i] == '1') << i % m->width;
    for (size_t i = 0; i < cell->count; i++)
        if (strncmp(cell->words[i], "RD_DATA", strlen("RD_DATA")) == 0)
            add_net(r, strchr(cell->words[i], '=') + 1, (net){.driver = cell});
}

static literal add_leaf(reader *r, const char *name, node_kind kind)
{
    return add_net(r, name, (net){.value = graph_leaf(&r->n->logic, kind), .known = true})->value;
}

static void declare(reader *r, const line *l)
{
    if (starts(l, ".inputs"))
        for (size_t i = 1; i < l->count; i++)
            add_leaf(r, l->words[i], NODE_INPUT);
    else if (starts(l, ".names") || starts(l, ".conn"))
        add_net(r, l->words[l->count - 1], (net){.driver = l});
    else if (starts(l, ".latch") && l->count == 6 && strcmp(l->words[3], "re") == 0)
        add_leaf(r, l->words[2], NODE_LATCH);
    else if (starts(l, ".latch") || starts(l, ".subckt"))
        declare_memory(r, l);
}

/* ".latch input count[3] re clk 0" */
static void connect_latch(reader *r, const line *l)
{
    const char *name = l->words[2];
    const char *index = name[strlen(name) - 1] == ']' ? strrchr(name, '[') : NULL;
    latch found = {.now = resolve(r, name), .initial = l->words[5][0] == '1'};
    found.next = resolve(r, l->words[1]);
    found.name = strndup(name, index != NULL ? (size_t)(index - name) : strlen(name));
    found.bit = index != NULL ? (unsigned)strtoul(index + 1, NULL, 10) : 0;
    *(latch *)APPEND(r->n->latches, r->n->latch_count) = found;
}

static void connect(reader *r, const line *l)
{
    if (starts(l, ".latch")) {
        connect_latch(r, l);
    } else if (starts(l, ".subckt")) {
        memory *m = memory_of(r, l);
        m->write_count = number(r, l, "WR_PORTS");
        for (unsigned i = 0; i < m->write_count; i++) {
            m->writes[i].address = resolve_pins(r, l, "WR_ADDR", i, number(r, l, "ABITS"));
            m->writes[i].data = resolve_pins(r, l, "WR_DATA", i, m->width);
            m->writes[i].enable = resolve_pins(r, l, "WR_EN", i, m->width);
        }
    }
}

/* The bits of "count", "mode[2]" or "state[5:3]", as a table names them. */
static bundle resolve_signal(reader *r, const char *name, unsigned width)
{
    bundle b = {.width = width};
    const char *colon = strrchr(name, ':');
    int length = (int)(colon != NULL ? (size_t)(strrchr(name, '[') - name) : strlen(name));
    unsigned low = colon != NULL ? (unsigned)strtoul(colon + 1, NULL, 10) : 0;
    for (unsigned i = 0; i < width; i++) {
        char bit[NAME_SIZE];
        snprintf(bit, sizeof bit, "%.*s[%u]", length, name, low + i);
        /* A vector need not be numbered from 0. */
        while (colon == NULL && i == 0 && low < MAX_WIDTH && find_net(r, bit) == NULL)
            snprintf(bit, sizeof bit, "%s[%u]", name, ++low);
        b.bits[i] = resolve(r, low < MAX_WIDTH || colon != NULL ? bit : name);
    }
    return b;
}

static void mark_memory(reader *r, const char *name)
{
    for (size_t i = 0; i < r->n->memory_count; i++) {
        if (strcmp(r->n->memories[i].name, name) == 0) {
            r->n->memories[i].in_table = true;
            return;
        }
    }
    refuse(r, name, "is no memory");
}

static void resolve_table(reader *r)
{
    netlist *n = r->n;
    n->table = probes_of(n->part, allocate(n->part->size));
    n->signals = allocate(n->table.count * sizeof(table_signal));
    const probe *probes = n->table.items;
    for (size_t i = 0; i < n->table.count; i++) {
        if (probes[i].kind == SIGNAL_MEMORY)
            mark_memory(r, probes[i].name);
        else
            n->signals[i].value = resolve_signal(r, probes[i].name, probes[i].bits);
    }
    for (size_t i = 0; i < n->table.count; i++) {
        n->signals[i].compared = probes[i].kind == SIGNAL_INPUT ? LOW : HIGH;
        for (size_t flag = 0; flag < n->table.count; flag++)
            if ((const void *)probes[flag].model == probes[i].gate)
                n->signals[i].compared = n->signals[flag].value.bits[0];
    }
}

static void split_lines(reader *r, char *text)
{
    char *rest = NULL;
    for (char *row = strtok_r(text, "\n", &rest); row != NULL; row = strtok_r(NULL, "\n", &rest)) {
        line *l = APPEND(r->lines, r->line_count);
        for (char *word = strtok(row, " "); word != NULL; word = strtok(NULL, " "))
            *(char **)APPEND(l->words, l->count) = word;
    }
    APPEND(r->lines, r->line_count);
}

netlist *netlist_read(const char *path, const part *p)
{
    media_error error;
    size_t size = 0;
    char *text = (char *)host_file_load(path, MAX_FILE_SIZE, &size, &error);
    if (text == NULL) {
        complain("%s", error.text);
        exit(EXIT_BAD_INPUT);
    }
    text = reallocate(text, size + 1);
    text[size] = '\0';

    reader r = {.path = path, .n = allocate(sizeof(netlist))};
    r.n->logic = graph_new();
    r.n->part = p;
    split_lines(&r, text);
    add_net(&r, "$false", (net){.value = LOW, .known = true});
    add_net(&r, "$true", (net){.value = HIGH, .known = true});
    for (size_t i = 0; i < r.line_count; i++)
        declare(&r, &r.lines[i]);
    r.n->selector = resolve_signal(&r, "mutant", SELECTOR_BITS);
    resolve_table(&r);
    r.n->table_nodes = r.n->logic.count;
    for (size_t i = 0; i < r.line_count; i++)
        connect(&r, &r.lines[i]);

    while (r.nets != NULL) {
        net *root = *(net **)r.nets;
        tdelete(root, &r.nets, by_name);
        free(root);
    }
    for (size_t i = 0; i < r.line_count; i++)
        free(r.lines[i].words);
    free(r.lines);
    free(text);
    return r.n;
}
