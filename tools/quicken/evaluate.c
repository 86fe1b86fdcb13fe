/* Which bits of an expression are known. Verilator puts brackets around every operation, so there
 * is no precedence to mind. An operation may be 32 bits wide or 64; a bit counts as known only if
 * it is the same either way. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

#define LOW_WORD UINT64_C(0xFFFFFFFF)

static const known_bits unknown = {0, 0};

static known_bits exactly(uint64_t value)
{
    return (known_bits){value, ~value};
}

static known_bits masked(known_bits x, uint64_t mask)
{
    return (known_bits){x.ones & mask, x.zeros | ~mask};
}

static known_bits low_word_of(known_bits x)
{
    return (known_bits){x.ones & LOW_WORD, x.zeros & LOW_WORD};
}

static bool is_exact(known_bits x)
{
    return (x.ones | x.zeros) == UINT64_MAX;
}

static known_bits equality(known_bits a, known_bits b, bool wanted)
{
    if ((a.ones & b.zeros) | (a.zeros & b.ones))
        return exactly(!wanted);
    return is_exact(a) && is_exact(b) ? exactly(wanted) : masked(unknown, 1);
}

static known_bits shifted(known_bits a, known_bits by, bool left)
{
    enum { WORD_BITS = 32 };
    if (!is_exact(by) || by.ones >= WORD_BITS)
        return unknown;
    if (a.zeros == UINT64_MAX)
        return a;
    return left ? low_word_of((known_bits){a.ones << by.ones, ~(~a.zeros << by.ones)})
                : (known_bits){a.ones >> by.ones, ~(~a.zeros >> by.ones)};
}

static known_bits operate(known_bits a, const char *sign, known_bits b)
{
    if (strcmp(sign, "&") == 0)
        return (known_bits){a.ones & b.ones, a.zeros | b.zeros};
    if (strcmp(sign, "|") == 0)
        return (known_bits){a.ones | b.ones, a.zeros & b.zeros};
    if (strcmp(sign, "==") == 0 || strcmp(sign, "!=") == 0)
        return equality(a, b, *sign == '=');
    if (strcmp(sign, "<<") == 0 || strcmp(sign, ">>") == 0)
        return shifted(a, b, *sign == '<');
    return unknown;
}

/* ---- The text */

static bool take(const char **at, const char *text)
{
    *at += strspn(*at, " \n");
    bool found = starts_with(*at, text);
    if (found)
        *at += strlen(text);
    return found;
}

/* To the end of the brackets that it is in. */
static void skip_rest(const char **at)
{
    for (int depth = 0; **at != '\0' && (depth > 0 || strchr(")]", **at) == NULL); ++*at)
        depth += (strchr("([", **at) != NULL) - (strchr(")]", **at) != NULL);
}

static known_bits expression(const char **at);

static known_bits operand(const char **at)
{
    if (take(at, "(IData)"))
        return masked(operand(at), LOW_WORD);
    if (take(at, "(QData)"))
        return operand(at);
    if (take(at, "(CData)") || take(at, "(SData)")) {
        operand(at);
        return unknown;
    }
    if (take(at, "~")) {
        known_bits x = operand(at);
        return low_word_of((known_bits){x.zeros, x.ones});
    }
    if (take(at, "-"))
        return operand(at).zeros == UINT64_MAX ? exactly(0) : unknown;
    if (take(at, "(")) {
        known_bits x = expression(at);
        take(at, ")");
        return x;
    }

    /* A number; or a variable, an element or a call, which are unknown. */
    known_bits x = isdigit((unsigned char)**at) ? exactly(strtoull(*at, NULL, 0)) : unknown;
    while (isalnum((unsigned char)**at) || **at == '_')
        ++*at;
    for (; take(at, "[") || take(at, "("); *at += **at != '\0')
        skip_rest(at);
    return x;
}

static known_bits choice(known_bits condition, const char **at)
{
    known_bits then = operand(at);
    if (!take(at, ":"))
        return unknown;
    known_bits otherwise = operand(at);
    if (condition.ones != 0 || condition.zeros == UINT64_MAX)
        return condition.ones != 0 ? then : otherwise;
    return (known_bits){then.ones & otherwise.ones, then.zeros & otherwise.zeros};
}

static known_bits expression(const char **at)
{
    known_bits x = operand(at);
    if (take(at, "?")) {
        x = choice(x, at);
    } else {
        size_t length = strspn(*at, "&|=!<>");
        const char *sign = formatted("%.*s", (int)length, *at);
        *at += length;
        x = length > 0 ? operate(x, sign, operand(at)) : x;
    }
    take(at, "");
    const char *end = *at;
    skip_rest(at);
    return *at == end ? x : unknown;
}

known_bits evaluate(const term *t)
{
    char *text = NULL;
    size_t size = 0;
    FILE *all = open_memstream(&text, &size);
    if (all == NULL)
        return unknown;
    for (; t != NULL; t = t->next) {
        fputs(t->text, all);
        if (t->variable != NULL && t->variable->is_known)
            fprintf(all, "%" PRIu64, t->variable->known_value);
        else if (t->variable != NULL)
            fputs("variable", all);
    }
    fclose(all);
    const char *at = text;
    known_bits x = expression(&at);
    free(text);
    return x;
}
