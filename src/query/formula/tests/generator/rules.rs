//! The grammar of what uses memory and floats. Each rule names the parts of the language that it needs.
//!
//! | Hole | Filled with | Hole | Filled with |
//! |---|---|---|---|
//! | `$#` | the seed | `$e`, `$i` | an integer, and a simple one |
//! | `$C` | the arrays' element type | `$v` | an integer variable |
//! | `$T`, `$F` | an integer or floating type | `$b`, `$r` | 0 or 1, and rarely 1 |
//! | `$o`, `$c` | an operator, a comparison | `$k`, `$n` | an index below 2 but rarely 2, and a digit below 3 |
//! | `$p` | a `$C *` | `$q` | one that points at an element of `t` |
//! | `$f`, `$g` | a float, and a place of one | `$S`, `$m`, `$I` | a `struct`, a path in it, its initialiser |

pub type Parts = u16;
pub type Rule = (Parts, &'static str);

pub const RECORD: Parts = 1;
const UNION: Parts = 1 << 1;
const POINTER: Parts = 1 << 2;
const HEAP: Parts = 1 << 3;
const LIST: Parts = 1 << 4;
const FLOAT: Parts = 1 << 5;
const CALL: Parts = 1 << 6;
const BYTES: Parts = 1 << 7;
const SCOPE: Parts = 1 << 8;
/// Objects that are too large for a write to be spread over their cells.
const LARGE: Parts = 1 << 9;
const STATIC: Parts = 1 << 10;
const LAYOUT: Parts = 1 << 11;
/// Functions with no body, and devices.
const OUTSIDE: Parts = 1 << 12;
/// The rule can fault in a way that no sanitizer sees, or give what compilers differ on.
pub const CARELESS: Parts = 1 << 13;
pub const ALL_PARTS: &[Parts] = &[
    RECORD, RECORD, UNION, POINTER, POINTER, HEAP, LIST, FLOAT, CALL, BYTES, SCOPE, LARGE, STATIC, LAYOUT,
    OUTSIDE,
];

pub const DEFINITIONS: &[Rule] = &[
    (RECORD, "static struct S$# pass$#(struct S$# s, int n) { s.w ^= n; return s; }"),
    (
        UNION,
        "union U$# { unsigned long long all; unsigned char byte[8]; short half[4]; float real[2]; $C cell;\n\
         struct { unsigned low : 5; int middle : 13; unsigned high : 14; int top; } part; };",
    ),
    (LIST, "struct N$# { $T value; struct N$# *next; };"),
    (
        FLOAT,
        "static unsigned long long bits$#(double d) { union { double d; unsigned long long u; } v = {d}; return d == d ? v.u : 1; }",
    ),
    (CALL, "static $C mix$#($C x, int y) { return x ^ y; }\nstatic $C less$#($C x, int y) { return x - y; }"),
    (CALL, "static $C (*const table$#[3])($C, int) = { mix$#, &less$# };"),
    (CALL, "static $C *pick$#($C *x, $C *y, _Bool first) { return first ? x : y; }"),
    (CALL, "static void swap$#($C *x, $C *y) { $C old = *x; *x = *y; *y = old; }"),
    (
        CALL,
        "static long long nth$#(int n, ...) { va_list rest; va_start(rest, n); long long v = va_arg(rest, int);\n\
         if (n) v ^= *va_arg(rest, $C *); if (n > 1) v ^= va_arg(rest, long long); va_end(rest); return v; }",
    ),
    (SCOPE, "static $C *own$#($C x, $C *other) { $C *found = other ? other : &x; return found; }"),
    (STATIC, "static $C shared$#[3] = { 1 }, *const ends$#[] = { shared$#, &shared$#[2] };"),
    (
        STATIC,
        "static const struct { char name[3]; $T grid[2][2]; const char *text; } known$#[] =\n\
         { \"abc\", 1, 2, 3, 4, \"one\", [2].grid[1] = { 5 }, \"two\" + 1, [1] = { { 'x' }, { [0 ... 1] = { 6, -7 } }, \"\" } };",
    ),
    (STATIC, "static $C *slot$#(int n) { static $C kept[2]; return kept + n; }"),
    (
        STATIC,
        "static $C down$#($C *above, int n) { $C own = *above ^ n; if (n) *above = down$#(&own, n - 1); return own; }",
    ),
    (LAYOUT, "struct V$# { $T head; $C tail[]; };\nenum E$# { LOW$# = -1, HIGH$# = 2 };"),
    (
        LAYOUT,
        "#pragma pack(push, 2)\nstruct P$# { char tag; $T loose; unsigned long long wide : 41; long long across : 60;\n\
         enum E$# kind : 3; union { $T either; unsigned char bytes[8]; }; __int128 huge; };\n#pragma pack(pop)",
    ),
    (OUTSIDE | CARELESS, "void fill$#(void *); $T next$#(void); __attribute__((const)) int same$#(int);"),
    (
        OUTSIDE | CARELESS,
        "struct O$# { $T one; unsigned bits : 19; $C two[2]; } made$#(void); volatile $C level$#[2] = { 0 };",
    ),
];

pub const DECLARATIONS: &[Rule] = &[
    (0, "$C x = $i;"),
    (RECORD, "struct S$# s = $I, rs[2] = { $I, [1] = $I }, *sp = $b ? &s : rs;"),
    (UNION, "union U$# u = { $v * 0x9e3779b97f4a7c15ull };"),
    (POINTER, "$C *q = t + 2, *qs[2] = { &x, m[1] }, **pp = &q;"),
    (HEAP, "unsigned count = 1 + ($v & 3); $C *heap = calloc(count, sizeof *heap);"),
    (LIST, "struct N$# *list = malloc(sizeof *list); *list = (struct N$#){ $v };"),
    (FLOAT, "float fx = $v; double ds[2] = { $v / 8.0, 0.1 }; long double lx = $v;"),
    (CALL, "$C (*op)($C, int) = mix$#;"),
    (LARGE, "$C big[300] = { $v, [299] = $v }; unsigned far = (unsigned)$v % 290;"),
    (LARGE, "unsigned extent = 4 + ($v & 1023); $C *wide = calloc(extent, sizeof x);"),
    (STATIC, "shared$#[0] = *slot$#(0) = $v; shared$#[1] = shared$#[2] = *slot$#(1) = 2;"),
    (
        LAYOUT,
        "struct V$# *flex = calloc(1, sizeof *flex + 2 * sizeof x); struct P$# tight = { 1, $v, $v, $v, HIGH$#, .bytes = { 1, 2 } };",
    ),
];

/// One a line.
pub const DIGESTED: &[Rule] = &[
    (0, "a\nb\nc\nx\nt[0]\nt[1]\nt[2]\nt[3]\nm[1][1]"),
    (RECORD, "*sp->link\nsizeof s"),
    (UNION, "u.all"),
    (POINTER, "*q\n**pp"),
    (HEAP, "heap[0]\nheap[count - 1]"),
    (LIST, "(list ? list->value : 3)"),
    (FLOAT, "bits$#(fx)\nbits$#(ds[0])\nbits$#(ds[1])\nbits$#(lx)\nbits$#(lx - (double)lx)"),
    (
        LARGE,
        "big[0]\nbig[1]\nbig[far]\nbig[far + 1]\nbig[(unsigned)c % 300]\nwide[1]\nwide[extent - 1]\nwide[far % extent]",
    ),
    (STATIC, "shared$#[0]\n*ends$#[1]\n*slot$#(1)"),
    (
        LAYOUT,
        "flex->head\nflex->tail[1]\ntight.loose\ntight.wide\ntight.across\ntight.kind\ntight.either\n(tight.huge >> 60)\nsizeof tight",
    ),
];

pub const PLACES: &[Rule] = &[
    (0, "x"),
    (0, "(*$p)"),
    (RECORD, "s$m"),
    (RECORD, "$S$m"),
    (RECORD, "$S$m"),
    (RECORD, "(*sp)$m"),
    (RECORD, "(*sp->link)"),
    (UNION, "u.byte[$v & 7]"),
    (UNION, "u.half[$v & 3]"),
    (UNION, "u.cell"),
    (UNION, "u.part.low"),
    (UNION, "u.part.middle"),
    (UNION, "(&u)->part.high"),
    (UNION, "u.part.top"),
    (POINTER, "(*q)"),
    (POINTER, "(**pp)"),
    (POINTER, "(*$p)"),
    (HEAP, "heap[(unsigned)$e % count]"),
    (HEAP, "heap[(unsigned)$v % (count + $r)]"),
    (LIST, "list->value"),
    (LIST, "(list->next ? list->next : list)->value"),
    (BYTES, "((unsigned char *)$p)[(unsigned)$i % sizeof x]"),
    (BYTES, "((signed char *)t)[(unsigned)$v % (sizeof t + $r)]"),
    (BYTES, "((unsigned char *)m)[(unsigned)$e % sizeof m]"),
    (BYTES, "(*($C *)((char *)t + ($r ? 1 : $b * sizeof x)))"),
    (BYTES | CARELESS, "(*($T *)((char *)t + ($v & 4)))"),
    (BYTES | POINTER | CARELESS, "((unsigned char *)qs)[$r ? $v & 7 : 0]"),
    (BYTES | RECORD | CARELESS, "((unsigned char *)&$S)[(unsigned)$v % sizeof s]"),
    (HEAP | CARELESS, "(*($T *)heap)"),
    (POINTER | CARELESS, "q[$k]"),
    (POINTER | CARELESS, "($p)[$b - $r]"),
    (LARGE, "big[far + $b]"),
    (LARGE, "big[(unsigned)$e % 300]"),
    (LARGE, "big[$n]"),
    (LARGE, "wide[(unsigned)$v % (extent + $r)]"),
    (LARGE, "wide[extent - 1 - $b]"),
    (LARGE, "((unsigned char *)big)[far * sizeof x + $b]"),
    (LARGE, "((unsigned char *)wide)[$v & 3]"),
    (STATIC, "shared$#[$b + $k]"),
    (STATIC, "(*ends$#[$b])"),
    (STATIC, "(*slot$#($k))"),
    (LAYOUT, "flex->head"),
    (LAYOUT, "flex->tail[$b]"),
    (LAYOUT, "tight.loose"),
    (LAYOUT, "tight.bytes[1 + $b]"),
    (LAYOUT | CARELESS, "flex->tail[$k + $k]"),
    (LAYOUT | CARELESS, "tight.across"),
    (LAYOUT | CARELESS, "tight.either"),
    (OUTSIDE | CARELESS, "level$#[$k]"),
    (OUTSIDE | CARELESS, "(*($b ? (volatile $C *)0x4000 : level$#))"),
    (OUTSIDE | CARELESS, "((volatile struct O$# *)0x8000)->bits"),
];

pub const INTEGERS: &[Rule] = &[
    (0, "(+*$p)"),
    (RECORD, "(+pass$#($S, $i)$m)"),
    (RECORD, "(+($b ? $S : $S).w)"),
    (RECORD, "(offsetof(struct S$#, w) + sizeof(struct I$#) * _Alignof(struct I$#))"),
    (RECORD, "(+((struct S$# *)((char *)&$S.w - offsetof(struct S$#, w)))[0]$m)"),
    (POINTER, "($q $c $q)"),
    (POINTER, "($q - $q)"),
    (POINTER, "(!$p)"),
    (POINTER, "(&x == ($b ? &x : $q))"),
    (POINTER, "((unsigned long)$q - (unsigned long)t)"),
    (POINTER | CARELESS, "($p $c $p)"),
    (POINTER | CARELESS, "($p == $p)"),
    (POINTER | CARELESS, "(q - $p)"),
    (POINTER | CARELESS, "((unsigned long)$p & 15)"),
    (LIST, "(list && list->next ? list->next->value : $e)"),
    (FLOAT, "($f $c $f)"),
    (FLOAT, "(($T)$f)"),
    (FLOAT, "($f ? $e : !$f)"),
    (FLOAT, "bits$#($f)"),
    (CALL, "op($e, $i)"),
    (CALL, "table$#[$k]($e, $i)"),
    (CALL, "(*($b ? op : less$#))($e, 1)"),
    (CALL, "(op == table$#[$b])"),
    (CALL, "nth$#($b + $b, (short)$e, $q, (long long)$i)"),
    (CALL | CARELESS, "nth$#($b + $r, $i, $p)"),
    (CALL | CARELESS, "($r ? ((int (*)(void))op)() : 0)"),
    (SCOPE, "(+*own$#($e, $r ? 0 : t))"),
    (SCOPE, "(+($C[]){ $e, $i, [3] = $i }[$v & 3])"),
    (BYTES, "(+\"a\\0\\377z\"[$v & 3])"),
    (BYTES, "strlen(\"abc\" + ($v & 3))"),
    (BYTES | CARELESS, "strncmp((char *)t, (char *)m, $v & 3)"),
    (STATIC, "(+known$#[$b + $b].grid[$b][$k])"),
    (STATIC, "(known$#[$b + $b].name[$b + $b] + *known$#[$b + $b].text)"),
    (STATIC, "down$#(&($C){ $e }, $b + $b)"),
    (LAYOUT, "((unsigned long long)tight.wide + (long long)tight.across % 1000)"),
    (LAYOUT, "(tight.kind - 1 < 0)"),
    (LAYOUT, "_Generic(+$e, int: 1, unsigned: 2, long: 3, unsigned long: 4, default: 5)"),
    (OUTSIDE | CARELESS, "next$#()"),
    (OUTSIDE | CARELESS, "same$#($e & 1)"),
    (OUTSIDE | CARELESS, "(made$#().bits + made$#().two[$b])"),
];

pub const POINTERS: &[Rule] = &[
    (0, "(&x)"),
    (0, "$q"),
    (0, "(&m[$b][$b + $b])"),
    (0, "($e ? $p : $p)"),
    (RECORD, "(&$S.w)"),
    (RECORD, "$S.link"),
    (POINTER, "q"),
    (POINTER, "(*pp)"),
    (POINTER, "qs[$k]"),
    (POINTER, "($r ? 0 : $p)"),
    (POINTER, "(t + 3 + $r)"),
    (POINTER, "(($C *)(void *)$p)"),
    (POINTER, "(($C *)(unsigned long)$q)"),
    (POINTER, "(($C *)((unsigned long)t + $b * sizeof x))"),
    (HEAP, "heap"),
    (CALL, "pick$#($p, $p, $i)"),
    (UNION | CARELESS, "(&u.cell)"),
    (POINTER | CARELESS, "($p + $b)"),
    (POINTER | CARELESS, "(($C *)(unsigned long)$p)"),
    (HEAP | CARELESS, "(heap + count - 1)"),
    (LARGE, "(big + far)"),
    (LARGE, "(wide + extent - 1)"),
    (STATIC, "ends$#[$b]"),
    (LAYOUT, "(flex->tail + $b)"),
];

pub const INTO_ONE_ARRAY: &[Rule] =
    &[(0, "(t + ($v & 3))"), (0, "(&t[$e & 3])"), (0, "(&t[3] - $b)"), (0, "(*&t)"), (0, "($b ? $q : $q)")];

pub const RECORDS: &[Rule] =
    &[(0, "s"), (0, "rs[$b]"), (0, "rs[1]"), (0, "(*sp)"), (0, "(*($b ? &$S : sp))")];

pub const FLOAT_PLACES: &[Rule] = &[(0, "fx"), (0, "ds[$b]"), (0, "ds[0]"), (0, "lx")];

pub const FLOATS: &[Rule] = &[
    (0, "$g"),
    (0, "$g"),
    (0, "(($F)$i)"),
    (0, "(($F)$f)"),
    (0, "(-$f)"),
    (0, "($f $o $f)"),
    (0, "($f $o $f)"),
    (0, "($e $o $f)"),
    (0, "($g $o 0.3f)"),
    (0, "($g * 0x1p-1070)"),
    (0, "($g * 1e38f)"),
    (0, "($g + 2147483647.5L)"),
    (0, "($b ? $f : $i)"),
    (UNION, "u.real[$b]"),
];

pub const STATEMENTS: &[Rule] = &[
    (0, "*$p = $e;"),
    (RECORD, "$S = $S;"),
    (RECORD, "$S = $b ? $S : pass$#($S, $e);"),
    (RECORD, "$S = (struct S$#)$I;"),
    (RECORD, "$S$m = $e;"),
    (RECORD, "$v = (s$m += $e);"),
    (RECORD, "$v = sp[0]$m--;"),
    (RECORD, "$S.link = $p;"),
    (RECORD, "sp = &$S;"),
    (RECORD | BYTES, "memmove(&$S, &$S, sizeof s);"),
    (RECORD | BYTES, "memset(sp, 0, offsetof(struct S$#, link));"),
    (
        RECORD | HEAP,
        "{ struct S$# *kept = malloc(2 * sizeof s); kept[0] = kept[1] = $S; kept[$b]$m = $e; s = kept[$k]; free(kept); }",
    ),
    (RECORD | CARELESS, "{ struct S$# part; part$m = $e; part.link = t; $v = part$m; if ($r) s = part; }"),
    (RECORD | CARELESS, "sp = $r ? 0 : sp + $r;"),
    (UNION, "{ union U$# copy = u; copy.half[$b] = $e; u = copy; }"),
    (UNION, "u.real[$b] = $e;"),
    (UNION | CARELESS, "u = (union U$#){ .cell = $e };"),
    (
        UNION | POINTER | CARELESS,
        "{ union { $C *to; unsigned long at; } both = { $q }; both.at += $r; q = both.to; }",
    ),
    (POINTER, "q = $p;"),
    (POINTER, "*pp = $p;"),
    (POINTER, "qs[$b] = $p;"),
    (POINTER, "pp = $b ? &q : qs + $b;"),
    (POINTER, "for ($C *at = $q; at < t + 4; at++) *at ^= $i;"),
    (POINTER, "{ $C (*row)[3] = m + $b; (*row)[$b + $k] = $e; }"),
    (POINTER | RECORD, "pp = &$S.link;"),
    (POINTER | BYTES, "memmove(pp, qs + $b, sizeof q);"),
    (
        POINTER | BYTES,
        "{ $C *from = $p; for (int i = 0; i < 2; i++) memcpy((char *)&q + i * sizeof q / 2, (char *)&from + i * sizeof q / 2, sizeof q / 2); }",
    ),
    (
        POINTER | HEAP,
        "{ $C **held = malloc(2 * sizeof q); held[0] = $p; held[1] = q; q = held[$k]; free(held); }",
    ),
    (POINTER | CARELESS, "q += $b - $r;"),
    (POINTER | CARELESS, "*q++ = $e;"),
    (POINTER | CARELESS, "{ $C local = $e; if ($r) q = &local; }"),
    (POINTER | CARELESS, "if ($r) memset(qs, 0, sizeof q);"),
    (HEAP, "if ($r) free(heap);"),
    (HEAP, "if ($r) free($b ? heap + 1 : $q);"),
    (
        HEAP,
        "{ unsigned more = 1 + ($e & 3); heap = realloc(heap, more * sizeof x); while (count < more) heap[count++] = a; count = more; }",
    ),
    (
        HEAP,
        "{ $C *other = malloc(count * sizeof x); memcpy(other, heap, count * sizeof x); free(heap); heap = other; }",
    ),
    (HEAP, "memmove(t, heap, (count + $r) * sizeof x);"),
    (HEAP, "for (unsigned i = 0; i < count; i++) heap[i] ^= $e;"),
    (
        HEAP | CARELESS,
        "if ($b) { free(heap); heap = malloc(count * sizeof x); heap[0] = heap[count - 1] = a; }",
    ),
    (HEAP | CARELESS, "heap = realloc(heap, (count + $b) * sizeof x);"),
    (LIST, "{ struct N$# *node = malloc(sizeof *node); node->value = $e; node->next = list; list = node; }"),
    (
        LIST,
        "if (list->next || $r) { struct N$# *node = list; list = node->next; free(node); if ($r) a ^= node->value; }",
    ),
    (
        LIST,
        "{ int steps = 0; for (struct N$# *at = list; at && steps++ < 3; at = at->next) at->value ^= $i; }",
    ),
    (
        LIST,
        "{ struct N$# **end = &list; for (int i = 0; *end && i < 2; i++) end = &(*end)->next; *end = calloc(1, sizeof **end); }",
    ),
    (
        LIST,
        "if (list && list->next) { struct N$# *second = list->next; list->next = second->next; second->next = list; list = second; }",
    ),
    (FLOAT, "$g = $f;"),
    (FLOAT, "$g $o= $f;"),
    (FLOAT, "$g $o= $e;"),
    (FLOAT, "$v $o= $f;"),
    (FLOAT, "$g++;"),
    (FLOAT | BYTES, "memcpy(&fx, (char *)m + $b, sizeof fx);"),
    (FLOAT | BYTES | CARELESS, "memcpy(t, ds, 4);"),
    (CALL, "op = $r ? 0 : table$#[$b];"),
    (CALL, "swap$#($p, $p);"),
    (BYTES, "memset($q, $e, (unsigned)$v % (sizeof x + 1));"),
    (BYTES, "memset(t, $e, (unsigned)$v % (sizeof t + 1) + $r);"),
    (BYTES, "memmove((char *)t + $b, (char *)t + ($v & 1), (unsigned)$v % sizeof t);"),
    (BYTES, "memcpy(t + 1, t, (1 + $r) * sizeof x);"),
    (BYTES, "memcpy(m[$b], t + $b, ($v & 3) * sizeof x);"),
    (BYTES, "if ($r) *(char *)\"text\" = 0;"),
    (SCOPE, "{ $C *outer; { $C inner = $e; outer = $r ? &inner : t; } $v ^= *outer; }"),
    (
        SCOPE,
        "{ int size = $r ? 0 : 1 + ($v & 3); $C row[size]; for (int i = 0; i < size; i++) row[i] = $i; x ^= row[size - 1 + $r] ^ sizeof row; }",
    ),
    (
        SCOPE,
        "{ int size = 1 + $b; $C grid[2][size]; memset(grid, 1, sizeof grid); grid[$b][size - 1] = $e; x ^= grid[1][0] ^ sizeof *grid; }",
    ),
    (SCOPE, "{ $C *room = __builtin_alloca(2 * sizeof x); room[0] = $e; room[1] = $i; x ^= room[$k]; }"),
    (SCOPE | CARELESS, "{ $C some[2]; some[$b] = $e; x = some[$b]; }"),
    (
        SCOPE | CARELESS,
        "{ $C *last = t; for (int i = 0; i < 2; i++) { $C each = *last; if ($r) last = &each; } }",
    ),
    (LARGE, "memmove(big + far, big + $b, ($v & 7) * sizeof x);"),
    (LARGE, "memmove((char *)big + $n, (char *)big + far, $v & 7);"),
    (LARGE, "memcpy(wide, big, extent % 301 * sizeof x);"),
    (LARGE, "memcpy(big + far, t, sizeof t);"),
    (LARGE, "memcpy(t, wide + (extent - 4) * $b + $r, sizeof t);"),
    (LARGE, "if ($b) memset(big + $b, $e, far * sizeof x + $b);"),
    (LARGE, "if ($b) memset(wide, $e, extent * sizeof x);"),
    (LARGE, "{ wide = realloc(wide, (extent + 1) * sizeof x); wide[extent++] = $v; }"),
    (
        LARGE | POINTER,
        "{ $C *many[300] = { t }; many[far] = $p; if (many[far * $b]) q = many[far * ($v & 1)] ?: q; }",
    ),
    (
        LARGE | RECORD,
        "{ struct S$# *all = calloc(300, sizeof s); all[far] = $S; all[far + $b]$m = $e; all[1] = all[far]; s = all[$b ? 1 : far]; free(all); }",
    ),
    (
        LARGE | CARELESS,
        "{ $C *fresh = malloc(extent * sizeof x); fresh[far % extent] = $e; memcpy(fresh + 1, t, 2 * sizeof x); x = fresh[$r ? 0 : 1 + $b]; }",
    ),
    (STATIC, "x = down$#($p, $b);"),
    (LAYOUT, "tight.wide = $e; tight.across = $e;"),
    (LAYOUT, "tight.kind = $b ? LOW$# : $e;"),
    (LAYOUT, "tight.huge = (__int128)$e * $i;"),
    (LAYOUT, "{ struct P$# both[2] = { tight, { .loose = $i, 7, .bytes = \"ab\" } }; tight = both[$b]; }"),
    (
        LAYOUT,
        "{ struct V$# *other = malloc(sizeof *flex + 2 * sizeof x); *other = *flex; other->tail[0] = other->tail[1] = $e; free(flex); flex = other; }",
    ),
    (OUTSIDE | CARELESS, "fill$#($p);"),
    (OUTSIDE | CARELESS, "if ($b) fill$#(m[$b]);"),
    (OUTSIDE | LARGE | CARELESS, "fill$#(big + far);"),
    (
        OUTSIDE | CARELESS,
        "{ struct O$# both[2] = { made$#() }; both[$b] = both[$b]; x = both[$b].bits ^ both[$b].one; }",
    ),
    (
        SCOPE | CARELESS,
        "{ $C *seen = t; for (int i = 0; i < 2; i++) switch ($b) { $C skipped[1]; case 0: skipped[0] = $i; case 1: x ^= *seen; if ($r) seen = skipped; if ($r) x = *seen; } }",
    ),
    (
        UNION,
        "{ union U$# two[2] = { [0].all = a, [1].part.top = b, [0].byte[1] = c, [1].part.low = 3 }; u = two[$b]; }",
    ),
    (SCOPE, "{ $C *outer = t; if ($r) outer = &($C){ $i }; $v ^= *outer; }"),
    (SCOPE | CARELESS, "{ $C *last = t; for (int i = 0; i < 2; i++) last = $r ? &($C){ *last } : t; }"),
    (OUTSIDE | CARELESS, "{ $C *kept = $r ? made$#().two : t; x = *kept + *made$#().two; }"),
];
