/**
 * @file The files of a UCG knowledge base. It follows ucg_lang/syntax/grammar.lark, and the tests
 * check that both accept the same records. After a change: tree-sitter generate --abi 14
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

// Beyond letters: accents, GBK's user-defined characters, and Han characters yet to be assigned.
const LETTER = String.raw`\p{L}\p{N}_\u00b7\u0300-\u036f\ue000-\uf8ff\u{20000}-\u{3ffff}`;
const PARTS = ['Sem', 'Lex', 'Phr', 'SemAss', 'SynAss'];

const list = (separator, rule) => seq(rule, repeat(seq(separator, rule)));

module.exports = grammar({
  name: 'ucg',

  // In the order of `enum Token` in src/scanner.c.
  externals: $ => [
    '$$', '**', '&&', '##', '@@',
    $.comment, $.string, $.word, $._slashes, $._phrase_start, $._invalid,
  ],

  extras: $ => [/[\p{White_Space}\x1a\x1c-\x1f\ufeff]/, $.comment],

  word: $ => $.name,

  inline: $ => [$._name, $._label],

  supertypes: $ => [$._constraint, $._value],

  // Until a `+`, a `-` or a SELECT, only the file's name tells these apart.
  conflicts: $ => [[$.division, $.tags]],

  rules: {
    source_file: $ => choice(
      repeat($._record),
      repeat1(choice($.section, $._statement, 'EndModel')),
      repeat1($.phrase),
    ),

    _record: $ => choice(
      $.rule, $.entry, $.sense, $.make_rule,
      $.word_rule, $.build_rule, $.segment_rule, $.tag_rule,
    ),

    // Values

    _value: $ => choice($.atom, $.structure),
    atom: $ => list('|', $._alternative),
    _alternative: $ => choice(
      seq(choice($._name, $.number), repeat($.exclusion)),
      repeat1($.exclusion),
    ),
    exclusion: $ => seq('~', choice($._name, $.number)),
    structure: $ => choice(seq($.atoms, optional($.links)), $.links),
    atoms: $ => seq('[', optional(list(';', $._features)), ']'),
    links: $ => seq('{', optional($._features), '}'),
    _features: $ => list(',', $.feature),
    feature: $ => seq(field('attribute', $._name), ':', field('value', $._value)),

    // Constraints

    constraints: $ => list(',', $._constraint),
    _constraint: $ => choice($.equation, $.sharing, $.test, $.conditional, $.function_test),
    equation: $ => seq(field('left', $.path), '=', field('right', choice($.path, $._value))),
    sharing: $ => seq(
      field('left', $.path),
      choice('==', '!='),
      field('right', $.path),
      repeat1(seq('@', field('attribute', $._name))),
    ),
    test: $ => seq('IF', field('condition', $.constraints), choice('TRUE', 'FALSE')),
    conditional: $ => {
      const then = seq('THEN', field('consequence', $.constraints));
      const otherwise = seq('ELSE', field('alternative', $.constraints));
      return seq(
        'IF',
        field('condition', $.constraints),
        choice(seq(then, optional(otherwise)), otherwise),
        'ENDIF',
      );
    },
    function_test: $ => seq('#', $.call, optional(seq(
      choice('<', '<=', '==', '!=', '>=', '>'),
      field('operand', choice(seq(optional('#'), $.call), $._name, $.integer)),
    ))),
    path: $ => seq($.variable, repeat(seq('.', field('attribute', $._name)))),
    variable: $ => choice('$', seq(alias($._percents, '%'), choice($._label, $.call))),
    call: $ => seq(
      field('function', $._name),
      '(',
      optional(list(',', field('argument', choice($.variable, $._name, $.integer)))),
      ')',
    ),
    integer: $ => seq(optional(choice('-', '+')), $.number),

    // Trees

    node: $ => seq(optional('!'), $._label, optional($._inside)),
    _root: $ => seq($._label, optional($._inside)),
    _inside: $ => choice($.words, $.head_words, $.children),
    words: $ => seq('<', list('|', choice($._name, '~~')), '>'),
    head_words: $ => seq('<<', list('|', choice($._name, '~~')), '>>'),
    children: $ => seq('(', repeat($.node), ')'),

    _target_node: $ => seq(optional('!'), $._label, optional($.source), optional($._target_inside)),
    _target_root: $ => seq($._label, optional($.source), optional($._target_inside)),
    _target_inside: $ => choice($.words, alias($._target_children, $.children)),
    _target_children: $ => seq('(', repeat(choice(alias($._target_node, $.node), $.shift)), ')'),
    source: $ => seq(alias($._slashes, '/'), $._label),
    shift: $ => seq(choice('#', '&', '*'), $._label, field('owner', alias($._owner, $.variable))),
    _owner: $ => seq(alias($._percents, '%'), $._label),

    // Rules and dictionaries

    rule: $ => seq(
      '&&',
      $.title,
      $.production,
      optional(seq('::', $.constraints)),
      repeat(choice($.switch, $.target)),
    ),
    title: $ => seq('{', field('name', $._name), optional($.note), '}'),
    note: $ => seq(alias($._slashes, '/'), repeat1(choice($._name, $.number, ','))),
    production: $ => seq($._label, '->', optional('^'), repeat1($.node)),
    switch: $ => seq('||', $.constraints),
    target: $ => seq('=>', alias($._target_root, $.node), optional($.constraints)),

    entry: $ => prec.right(seq('$$', field('word', $._name), repeat(choice($.sense, $.rule)))),
    sense: $ => seq(
      '**',
      $.title,
      $._label,
      optional($.constraints),
      repeat(choice($.switch, $.target)),
    ),

    make_rule: $ => seq(
      '##',
      $.title,
      alias($._root, $.node),
      optional($.constraints),
      repeat1($.target),
    ),

    // Word rules

    word_rule: $ => seq('@@', $.form, '<<', $.form),
    build_rule: $ => seq(
      '@@',
      $.form,
      '>>',
      choice($.pattern, seq('{', field('attribute', $._name), '}')),
    ),
    form: $ => seq($.pattern, '--', $._label, optional($.structure)),
    pattern: $ => choice($._name, seq('*', optional($._name))),

    // Segmenting and tagging rules

    segment_rule: $ => seq(
      '@@',
      field('word', choice($._name, '*')),
      '(', list(',', $.division), ')',
      repeat(alias($._segment_choice, $.choice)),
    ),
    tag_rule: $ => prec.dynamic(1, seq(
      '@@',
      field('word', choice($._name, '*')),
      '(', $.tags, ')',
      repeat(alias($._tag_choice, $.choice)),
    )),
    division: $ => list('+', $._name),
    tags: $ => list('-', $._name),
    _segment_choice: $ => seq($._guard, 'SELECT', $.number),
    _tag_choice: $ => seq($._guard, 'SELECT', $.tags),
    _guard: $ => choice(
      seq('CONDITION', optional(seq(list(',', choice($._constraint, $.search)), optional(',')))),
      'OTHERWISE',
    ),
    search: $ => seq(
      choice('FIND', 'NOFIND'),
      '(', field('direction', $._name), ',', field('distance', $._name), ',', $.division, ')',
      '{', $.constraints, '}',
    ),

    // The phrase base

    phrase: $ => seq(
      optional($._phrase_start), // never read: it tells the scanner that no word is reserved here
      $._label,
      optional(alias(/\{[^{}\r\n]*\}/, $.phrase_title)),
      choice($.word, seq('(', repeat1(seq(optional('!'), $.phrase)), ')')),
    ),

    // The model

    section: $ => prec.right(seq(
      choice('SemModel', seq('SynModel', '(', field('language', $._name), ')')),
      repeat($._statement),
      optional('EndModel'),
    )),
    _statement: $ => choice($.category, $.word_form, $.declaration, $.definition, $.field),
    category: $ => seq(choice('SemCat', 'LexCat', 'PhrCat'), ':', $.member, ':', $.members),
    word_form: $ => seq('LexAtt', '(', choice('BaseForm', 'VaryForm'), ')', ':', $.member),
    declaration: $ => seq(
      choice(...PARTS.map(part => `${part}Att`)),
      optional($.structure),
      ':',
      $.members,
    ),
    definition: $ => seq(
      choice(...PARTS.map(part => `${part}Val`)),
      '(', field('attribute', $._name), ')',
      ':',
      repeat1($.option),
    ),
    field: $ => seq(
      'Field',
      '(', choice('Digit', 'Punct', 'Other'), ')',
      ':',
      $._label,
      optional($.structure),
    ),
    members: $ => seq('{', list(',', $.member), '}'),
    member: $ => seq(choice($._name, $.number), repeat(seq('=', field('alias', $._name)))),
    option: $ => choice(
      seq(choice('Hierar', 'Symbol', 'Number'), choice('Limited', 'Unlimited'), optional($.members)),
      seq('Boolean', optional($.members)),
      seq('Default', '=', $._value),
      seq('RelMode', '=', $.number),
      'Static',
      'Dynamic',
    ),

    // Tokens

    _label: $ => field('label', $._name),
    _name: $ => choice($.name, $.string),
    name: _ => new RustRegex(`[${LETTER}--0-9][${LETTER}]*`),
    number: _ => /[0-9]+/,
    _percents: _ => /%+/,
  },
});
