// The tokens that need more than a regular expression. See ucg_lang/syntax/tokens.py.
//
// Which words are reserved depends on the kind of record, so the scanner reads each record's
// marker and remembers it. It gives a marker even where none can stand, which ends a broken record.

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

#include <string.h>

enum Token {
    ENTRY, SENSE, RULE, MAKE_RULE, WORD_RULE,
    COMMENT, STRING, WORD, SLASHES, PHRASE_START, INVALID,
};

enum Record { IN_MODEL, IN_RULE, IN_CHOICE_RULE, IN_WORD_RULE };

#define CONSTRAINT_KEYWORDS " IF THEN ELSE ENDIF TRUE FALSE "
#define LONGEST_KEYWORD 9
#define LONGEST_WORD 500

static const char MARKERS[] = "$*&#@"; // in the order of `enum Token`

static const char *const RESERVED[] = {
    [IN_MODEL] = " SemModel SynModel EndModel Field SemCat LexCat PhrCat SemAtt LexAtt PhrAtt"
                 " SemAssAtt SynAssAtt SemVal LexVal PhrVal SemAssVal SynAssVal ",
    [IN_RULE] = CONSTRAINT_KEYWORDS,
    [IN_CHOICE_RULE] = CONSTRAINT_KEYWORDS "CONDITION OTHERWISE SELECT FIND NOFIND ",
    [IN_WORD_RULE] = "",
};

static bool is_space(int32_t c) {
    return (c >= '\t' && c <= '\r') || (c >= 0x1C && c <= ' ') || c == 0x1A || c == 0x85 ||
           c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 ||
           c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

// Generous beyond ASCII, where whatever is not a letter is an error anyway.
static bool is_letter(int32_t c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_' ||
           (c >= 0x80 && !is_space(c));
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool take(TSLexer *lexer, int32_t c) {
    if (lexer->lookahead != c) return false;
    advance(lexer);
    return true;
}

static bool give(TSLexer *lexer, enum Token token) {
    lexer->mark_end(lexer);
    lexer->result_symbol = token;
    return true;
}

static bool rest_of_comment(TSLexer *lexer) {
    while (!lexer->eof(lexer)) {
        if (!take(lexer, '*')) advance(lexer);
        else if (take(lexer, '/')) return true;
    }
    return false;
}

static bool rest_of_string(TSLexer *lexer) {
    while (!lexer->eof(lexer) && lexer->lookahead != '\n' && lexer->lookahead != '\r') {
        if (!take(lexer, '"')) advance(lexer);
        else if (!take(lexer, '"')) return true;
    }
    return false;
}

// A printed tree's word ends at the first `>` that could end it, so `<>>` is the word `>`.
static bool rest_of_word(TSLexer *lexer) {
    bool quoted = lexer->lookahead == '"', in_string = false, after_string = false, found = false;
    bool spaced = false, matched = false;
    for (int length = 0; !lexer->eof(lexer); length++) {
        int32_t c = lexer->lookahead;
        spaced = spaced || (is_space(c) && c != 0x1A && c != 0xFEFF) || length > LONGEST_WORD;
        if (c == '\n' || c == '\r' || (spaced && !quoted)) break;
        advance(lexer);
        bool closes = quoted && after_string && c == '>';
        if (c == '"') in_string = !in_string;
        else if (after_string) quoted = false;
        after_string = c == '"' && !in_string;
        if (closes || (c == '>' && length > 0 && !spaced && !found)) {
            int32_t next = lexer->lookahead;
            matched = lexer->eof(lexer) || is_space(next) || next == ')';
            if (matched || (next == '/' && !found)) give(lexer, WORD);
            if (!matched && next == '/' && !found) {
                advance(lexer);
                matched = lexer->lookahead == '*';
            }
            found = found || matched;
            if (found && (closes || !quoted)) break;
        }
    }
    return found;
}

// After `@@`, whether a `(` follows the subject.
static bool is_choice_rule(TSLexer *lexer) {
    for (;;) {
        int32_t c = lexer->lookahead;
        if (take(lexer, '"')) {
            if (!rest_of_string(lexer)) return false;
        } else if (take(lexer, '/')) {
            if (!take(lexer, '*') || !rest_of_comment(lexer)) return false;
        } else if (is_space(c) || is_letter(c) || is_digit(c) || c == '*') {
            advance(lexer);
        } else {
            return c == '(';
        }
    }
}

static bool scan_marker(TSLexer *lexer, enum Token token, char *record) {
    advance(lexer);
    if (!take(lexer, MARKERS[token])) return false;
    give(lexer, token);
    *record = token != WORD_RULE ? IN_RULE : is_choice_rule(lexer) ? IN_CHOICE_RULE : IN_WORD_RULE;
    return true;
}

// A comment, or a run of slashes short of one that opens a comment.
static bool scan_slashes(TSLexer *lexer) {
    advance(lexer);
    if (take(lexer, '*')) return rest_of_comment(lexer) && give(lexer, COMMENT);
    do give(lexer, SLASHES);
    while (take(lexer, '/') && lexer->lookahead != '*');
    return true;
}

static bool is_reserved(TSLexer *lexer, char record) {
    char padded[LONGEST_KEYWORD + 3] = " ";
    int length = 1;
    for (; is_letter(lexer->lookahead) || is_digit(lexer->lookahead); advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (c >= 0xFF21 && c <= 0xFF5A) c -= 0xFEE0; // full-width Latin letters
        if (c >= 0x80 || length > LONGEST_KEYWORD) return false;
        padded[length++] = (char)c;
    }
    padded[length] = ' ';
    return strstr(RESERVED[(int)record], padded) != NULL;
}

bool tree_sitter_ucg_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    char *record = payload;
    while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
    int32_t c = lexer->lookahead;
    for (int token = ENTRY; token <= WORD_RULE; token++) {
        if (c == MARKERS[token]) return scan_marker(lexer, token, record);
    }
    if (c == '/') return scan_slashes(lexer);
    if (take(lexer, '"')) return rest_of_string(lexer) && give(lexer, STRING);
    if (valid[INVALID]) return false; // no rule has it, so the parser is recovering from an error
    if (valid[WORD] && take(lexer, '<')) return rest_of_word(lexer);
    if (is_digit(c)) {
        while (is_digit(lexer->lookahead)) advance(lexer);
        return is_letter(lexer->lookahead) && give(lexer, INVALID);
    }
    // A string may stand just where a name may.
    bool wants_name = valid[STRING] && !valid[PHRASE_START];
    return wants_name && is_letter(c) && is_reserved(lexer, *record) && give(lexer, INVALID);
}

void *tree_sitter_ucg_external_scanner_create(void) { return ts_calloc(1, 1); }

void tree_sitter_ucg_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_ucg_external_scanner_serialize(void *payload, char *buffer) {
    buffer[0] = *(char *)payload;
    return 1;
}

void tree_sitter_ucg_external_scanner_deserialize(void *payload, const char *buffer, unsigned size) {
    *(char *)payload = size ? buffer[0] : IN_MODEL;
}
