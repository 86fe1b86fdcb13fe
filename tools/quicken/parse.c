/* Verilator's C++, as far as it is assignments, ifs and whiles over expressions without effects. */
#include <ctype.h>
#include <string.h>

#include "quicken.h"

typedef struct {
    design *design;
    const char *at;
} parser;

static bool take(parser *p, const char *text)
{
    p->at += strspn(p->at, " \n");
    bool found = starts_with(p->at, text);
    if (found)
        p->at += strlen(text);
    return found;
}

static void expect(parser *p, const char *text)
{
    if (!take(p, text))
        refuse(formatted("expected `%s`", text), p->at);
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

/* Whether a word that is no variable is a number, a cast, a constant or a pure function. */
static bool is_harmless(const parser *p)
{
    static const char *const pure[] = {
        "CData", "SData",    "IData",      "QData", "VL_LIKELY", "VL_UNLIKELY",  "VL_RED",
        "VL_LT", "VL_SHIFT", "VL_EXTENDS", "VL_GT", "VL_MULS_I", "VL_COUNTONES",
    };
    for (size_t i = 0; i < sizeof pure / sizeof pure[0]; i++)
        if (starts_with(p->at, pure[i]))
            return true;
    return isdigit((unsigned char)*p->at) ||
           starts_with(p->at, formatted("V%s__ConstPool__", p->design->top));
}

/* NULL if no variable stands here. */
static variable *take_variable(parser *p)
{
    bool member = starts_with(p->at, "vlSelf->");
    const char *name = p->at + (member ? strlen("vlSelf->") : 0);
    size_t length = word_length(name);
    variable *v = isdigit((unsigned char)*name) ? NULL : find_variable(p->design, name, length);
    if (v != NULL && v->was_member != member)
        refuse("a local has the name of a member", name);
    if (v != NULL)
        p->at = name + length;
    return v;
}

/* Up to the first `end` outside brackets, which is taken too. */
static term *parse_expression(parser *p, char end)
{
    term *first = allocate(sizeof *first);
    term *last = first;
    const char *text = p->at;
    for (int depth = 0; depth > 0 || *p->at != end;) {
        const char *word = p->at;
        if (word_length(word) == 0) {
            if (strchr(";{\"", *word) != NULL)
                refuse("not an expression", text);
            depth += (*word == '(' || *word == '[') - (*word == ')' || *word == ']');
            p->at++;
        } else if ((last->variable = take_variable(p)) != NULL) {
            last->text = formatted("%.*s", (int)(word - text), text);
            last = last->next = allocate(sizeof *last);
            text = p->at;
        } else if (is_harmless(p)) {
            p->at += word_length(word);
        } else {
            refuse("unknown name", word);
        }
    }
    last->text = formatted("%.*s", (int)(p->at++ - text), text);
    return first;
}

static statement *parse_block(parser *p);

/* Such as VL_ASSIGNSEL_WI or VL_ADD_W: an operation whose result is wider than 64 bits. */
static bool is_wide_operation(const char *text)
{
    const char *name = formatted("%.*s", (int)word_length(text), text);
    return starts_with(name, "VL_") && strrchr(name, '_') > name + 2 &&
           strrchr(name, '_')[1] == 'W';
}

/* Its first wide argument takes the result. It becomes an assignment, by way of a copy. */
static void parse_wide_operation(parser *p, statement *s)
{
    const char *name = formatted("%.*s", (int)word_length(p->at), p->at);
    p->at += strlen(name);
    term *arguments = parse_expression(p, ';');
    term *t = arguments;
    while (t->variable != NULL &&
           !(starts_with(t->variable->type, "VlWide<") && *t->next->text == ','))
        t = t->next;
    if (t->variable == NULL)
        refuse("no wide result", name);
    s->target = t->variable;
    *t = (term){formatted("%s__Vcopy%s", t->text, t->next->text), t->next->variable, t->next->next};
    while (t->next != NULL)
        t = t->next;
    t->text = formatted("%s; return __Vcopy; }()", t->text);
    arguments->text = formatted("; %s%s", name, arguments->text);
    s->value = allocate(sizeof *s->value);
    *s->value = (term){"[&] { auto __Vcopy = ", s->target, arguments};
}

static statement *parse_statement(parser *p)
{
    statement *s = allocate(sizeof *s);
    s->kind = take(p, "if (") ? IF : take(p, "while (") ? WHILE : ASSIGNMENT;
    if (s->kind == ASSIGNMENT && is_wide_operation(p->at)) {
        parse_wide_operation(p, s);
        return s;
    }
    if (s->kind == ASSIGNMENT) {
        s->target = take_variable(p);
        if (s->target == NULL)
            refuse("not an assignment", p->at);
        s->index = parse_expression(p, '=');
        s->value = parse_expression(p, ';');
        return s;
    }
    s->value = parse_expression(p, ')');
    expect(p, "{");
    s->branches[0].first = parse_block(p);
    if (take(p, "else "))
        s->branches[1].first = take(p, "{") ? parse_block(p) : parse_statement(p);
    return s;
}

static statement *parse_block(parser *p)
{
    statement *first = NULL;
    for (statement **link = &first; !take(p, "}"); link = &(*link)->next)
        *link = parse_statement(p);
    return first;
}

static statement *parse_function(design *d, const char *code, const char *name)
{
    const char *start = strstr(code, formatted("%s(V%s___024root* vlSelf) {", name, d->top));
    const char *body = start != NULL ? strstr(start, "// Body") : NULL;
    if (body == NULL)
        refuse("no such function", name);
    for (const char *end = strchr(start, '\n'); end < body; end = strchr(end + 1, '\n'))
        declared_by(d, end + 1);
    parser p = {d, body + strlen("// Body")};
    return parse_block(&p);
}

/* With one clock, a region calls its functions in turn under one condition. */
statement *parse_region(design *d, const char *code, const char *region)
{
    const char *head = formatted("___eval_%s(V%s___024root* vlSelf) {", region, d->top);
    const char *start = strstr(code, head);
    parser p = {d, start != NULL ? strstr(start, "// Body") : NULL};
    if (p.at == NULL)
        refuse("no such region", region);
    expect(&p, "// Body");
    expect(&p, formatted("if (vlSelf->__V%sTriggered.at(0U)) {", region));

    statement *first = NULL;
    for (statement **link = &first; !take(&p, "}"); expect(&p, "(vlSelf);")) {
        size_t length = word_length(p.at);
        *link = parse_function(d, code, formatted("%.*s", (int)length, p.at));
        while (*link != NULL)
            link = &(*link)->next;
        p.at += length;
    }
    expect(&p, "}");
    return first;
}
