/* Checks on a model's rule book, for the suites in tests/fpga/. */
#ifndef TWINXT_RULE_CHECKS_H
#define TWINXT_RULE_CHECKS_H

#include <string.h>

#include "check.h"
#include "fpga/support/blocks.h"
#include "fpga/support/rules.h"

#define CHECK_KEPT(book) ((book).broken ? test_fail(__FILE__, __LINE__, (book).rule) : (void)0)

/* The first rule to be broken has these words in it. */
#define CHECK_BROKE(book, words)                                                                   \
    ((book).broken && strstr((book).rule, words) != NULL                                           \
         ? (void)0                                                                                 \
         : test_fail(__FILE__, __LINE__, (book).broken ? (book).rule : "a rule was broken"))

#endif
