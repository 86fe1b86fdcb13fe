/* Build helper: lists the fields of C structs, so that snapshots can store them by name.
 *
 *     twinxt-layouts PREPROCESSED OUTPUT.c
 *
 * For each `extern const layout NAME_layout;` in the input it defines that table, and those of the
 * structs within. It finds only names; offsets and sizes are left to the compiler. Pointers are
 * left out, since they mean nothing to another process. */
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TOKENS = 200000, MOST_STRUCTS = 2000, NAME_SIZE = 128, PATH_SIZE = 4 * NAME_SIZE };

typedef struct {
    const char *name;
    size_t body; /* the token of its opening brace */
    bool wanted;
} structure;

typedef struct {
    char tokens[MOST_TOKENS][NAME_SIZE];
    size_t count;
    structure structs[MOST_STRUCTS];
    size_t struct_count;
    FILE *out; /* NULL while finding out which structs are wanted */
} source;

static _Noreturn void die(const char *what, const char *name)
{
    fprintf(stderr, "twinxt-layouts: %s: %s\n", name, what);
    exit(2);
}

static bool in_word(int c)
{
    return isalnum(c) || c == '_';
}

static void read_tokens(source *s, FILE *file)
{
    for (int c = getc(file); c != EOF;) {
        if (s->count + 1 == MOST_TOKENS)
            die("too many tokens", "input");
        char *token = s->tokens[s->count];
        size_t length = 0;
        do {
            if (length + 1 < NAME_SIZE && !isspace(c))
                token[length++] = (char)c;
            c = getc(file);
        } while (in_word(token[0]) && in_word(c));
        s->count += length > 0;
    }
}

static bool is(const source *s, size_t at, const char *text)
{
    return at < s->count && strcmp(s->tokens[at], text) == 0;
}

/* The token after this one, or after the brackets that it opens. */
static size_t after(const source *s, size_t at)
{
    int depth = 0;
    do {
        if (at >= s->count)
            die("ends too soon", "input");
        char c = s->tokens[at++][0];
        depth += (strchr("{[(", c) != NULL) - (strchr("}])", c) != NULL);
    } while (depth > 0);
    return at;
}

/* The opening brace, if a struct or union is defined at `at`; or else 0. */
static size_t body_at(const source *s, size_t at)
{
    if (!is(s, at, "struct") && !is(s, at, "union"))
        return 0;
    return is(s, at + 1, "{") ? at + 1 : is(s, at + 2, "{") ? at + 2 : 0;
}

static void find_structs(source *s)
{
    for (size_t at = 1; at < s->count; at++) {
        size_t body = body_at(s, at);
        bool named_after = is(s, at - 1, "typedef");
        if (body == 0 || (!named_after && body == at + 1))
            continue;
        if (s->struct_count == MOST_STRUCTS)
            die("too many structs", "input");
        const char *name = s->tokens[named_after ? after(s, body) : at + 1];
        s->structs[s->struct_count++] = (structure){.name = name, .body = body};
    }
}

static structure *find(source *s, const char *name)
{
    for (size_t i = 0; i < s->struct_count; i++)
        if (strcmp(s->structs[i].name, name) == 0)
            return &s->structs[i];
    return NULL;
}

static void print_field(const source *s, const char *owner, const char *path, unsigned dimensions,
                        const structure *inner, bool flag)
{
    if (s->out == NULL)
        return;
    fprintf(s->out, "    FIELD(%s, %s, %s", owner, path, path);
    while (dimensions-- > 0)
        fputs("[0]", s->out);
    if (inner != NULL)
        fprintf(s->out, ", false, &%s_layout),\n", inner->name);
    else
        fprintf(s->out, ", %s, NULL),\n", flag ? "true" : "false");
}

/* One declaration, from `at` to the semicolon at `end`: a type and its declarators. */
static void list_declaration(source *s, const char *owner, const char *prefix, size_t at,
                             size_t end)
{
    structure *inner = NULL;
    bool flag = false, pointer = false;
    for (; at < end; at = after(s, at)) {
        const char *token = s->tokens[at];
        size_t next = at + 1;
        unsigned dimensions = 0;
        for (; is(s, next, "["); next = after(s, next))
            dimensions++;

        if (token[0] == ':')
            die("has a bit-field, which has no address", owner);
        if (token[0] == '*' || token[0] == ',' || (token[0] == '(' && is(s, at + 1, "*"))) {
            pointer = token[0] != ',';
        } else if (in_word(token[0]) && (next == end || is(s, next, ",")) && !pointer) {
            char path[PATH_SIZE];
            snprintf(path, sizeof path, "%s%s", prefix, token);
            if (inner != NULL)
                inner->wanted = true;
            print_field(s, owner, path, dimensions, inner, flag);
        } else if (in_word(token[0]) && !pointer) {
            flag |= is(s, at, "_Bool") || is(s, at, "bool");
            inner = inner != NULL ? inner : find(s, token);
        }
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the structs nest */
static void list_body(source *s, const char *owner, const char *prefix, size_t body)
{
    for (size_t at = body + 1, end = at; !is(s, at, "}"); at = ++end) {
        while (!is(s, end, ";"))
            end = after(s, end);
        size_t inner = body_at(s, at);
        if (inner == 0) {
            list_declaration(s, owner, prefix, at, end);
        } else if (after(s, inner) == end) {
            list_body(s, owner, prefix, inner);
        } else if (after(s, inner) + 1 == end) {
            char longer[PATH_SIZE];
            snprintf(longer, sizeof longer, "%s%s.", prefix, s->tokens[end - 1]);
            list_body(s, owner, longer, inner);
        } else {
            die("has an array or list of a struct without a name; give that a typedef", owner);
        }
    }
}

static void find_wanted(source *s)
{
    for (size_t at = 0; at + 3 < s->count; at++) {
        if (!is(s, at, "extern") || !is(s, at + 2, "layout"))
            continue;
        char *name = s->tokens[at + 3], *suffix = strrchr(name, '_');
        if (suffix != NULL)
            *suffix = '\0';
        structure *root = find(s, name);
        if (root == NULL)
            die("no such struct", name);
        root->wanted = true;
    }
    /* A struct is defined before those that hold it, so one pass backwards finds them all. */
    for (size_t i = s->struct_count; i-- > 0;)
        if (s->structs[i].wanted)
            list_body(s, s->structs[i].name, "", s->structs[i].body);
}

static void print_layouts(source *s)
{
    fputs("#include \"machine_layouts.h\"\n", s->out);
    for (size_t i = 0; i < s->struct_count; i++) {
        const char *name = s->structs[i].name;
        if (!s->structs[i].wanted)
            continue;
        fprintf(s->out, "\nstatic const layout_field %s_fields[] = {\n", name);
        list_body(s, name, "", s->structs[i].body);
        fprintf(s->out, "    {0}};\nconst layout %s_layout = {%s_fields};\n", name, name);
    }
}

int main(int argc, char **argv)
{
    static source s;
    if (argc != 3)
        die("twinxt-layouts PREPROCESSED OUTPUT.c", "usage");
    FILE *in = fopen(argv[1], "r");
    if (in == NULL)
        die("cannot be read", argv[1]);
    read_tokens(&s, in);
    fclose(in);
    find_structs(&s);
    find_wanted(&s);

    s.out = fopen(argv[2], "w");
    if (s.out == NULL)
        die("cannot be written", argv[2]);
    print_layouts(&s);
    if (fclose(s.out) != 0)
        die("cannot be written", argv[2]);
    return 0;
}
