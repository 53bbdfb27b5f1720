"""The shapes that rewrite rules and special engines match, and their near misses.

`a`, `b` and `c` are words, `k` and `l` constants, `s` and `t` shift counts, `p` and `q` conditions.
`u` and `v` are words that were extended with zeros, and `i` and `j` with their signs. `zext` and `sext`
double a width, and `low` and `high` halve it.
Where a shape has several spellings, they are equal, or equal under some side condition that the
random operands often break.
"""

from __future__ import annotations

from typing import TypeAlias

Shape: TypeAlias = "str | list[Shape]"

WORDS = """
(bvadd a b) = (bvadd (bvxor a b) (bvmul 2 (bvand a b))) = (bvadd (bvor a b) (bvand b a)) = (bvsub a (bvneg b))
(bvsub a b) = (bvadd a (bvadd (bvnot b) 1)) = (bvnot (bvadd (bvnot a) b)) = (bvneg (bvsub b a))
(bvxor a b) = (bvsub (bvor a b) (bvand a b)) = (bvor (bvand a (bvnot b)) (bvand (bvnot a) b))
(bvor a b) = (bvnot (bvand (bvnot a) (bvnot b))) = (bvadd a (bvand (bvnot a) b)) = (bvxor a b) = (bvadd a b)
a = (bvand a (bvor a b)) = (bvxor (bvxor a b) b) = (bvsub (bvadd a b) b) = (bvor (bvand a k) (bvand a (bvnot k)))
a = (bvadd (bvmul (bvudiv a b) b) (bvurem a b)) = (bvadd (bvmul (bvsdiv a b) b) (bvsrem a b))
a = (bvudiv (bvmul a b) b) = (bvsdiv (bvmul a k) k) = (bvudiv (bvmul a k) k) = (bvmul (bvudiv a k) k)
a = (bvlshr (bvshl a s) s) = (bvshl (bvlshr a s) s) = (bvashr (bvshl a s) s) = (bvlshr (bvshl a b) b)
(bvurem a b) = (bvsub a (bvmul (bvudiv a b) b)) = (bvurem (bvurem a b) b) = (bvand a (bvsub b 1))
(bvsrem a k) = (bvsub a (bvmul (bvsdiv a k) k)) = (bvurem a k) = (bvand a (bvsub k 1)) = (bvsrem a (bvneg k))
(bvurem (bvurem a k) l) = (bvurem a l) = (bvurem (bvadd a k) k) = (bvurem (bvmul a k) l)
(bvudiv (bvudiv a k) l) = (bvudiv a (bvmul k l)) = (bvsdiv (bvsdiv a k) l) = (bvsdiv a (bvmul k l))
(bvsdiv (bvneg a) b) = (bvneg (bvsdiv a b)) = (bvsdiv a (bvneg b))
(bvudiv a (bvshl 1 b)) = (bvlshr a b) = (bvsdiv a (bvshl 1 s)) = (bvashr a s)
(bvudiv a k) = (bvlshr (bvmul a l) s) = (bvudiv a a) = (bvsdiv a a) = (bvudiv k a)
(bvmul a (bvadd b c)) = (bvadd (bvmul b a) (bvmul a c)) = (bvsub (bvmul a b) (bvmul (bvneg a) c))
(bvmul (bvmul a b) c) = (bvmul a (bvmul c b)) = (bvmul (bvmul (bvneg a) b) (bvneg c))
(bvmul (bvadd a b) (bvsub a b)) = (bvsub (bvmul a a) (bvmul b b))
(bvmul a b) = (bvadd (bvmul (bvand a b) (bvor a b)) (bvmul (bvand a (bvnot b)) (bvand (bvnot a) b)))
(bvmul k (bvmul a (bvadd a 1))) = (bvmul l (bvmul a (bvmul (bvsub a 1) (bvsub a 2)))) = 0
(bvadd (bvmul a k) (bvmul a l)) = (bvmul a (bvadd k l)) = (bvadd (bvshl a s) (bvmul a l))
(bvmul (bvshl a b) c) = (bvshl (bvmul a c) b) = (bvmul (bvmul a c) (bvshl 1 b))
(bvshl (bvshl a s) t) = (bvshl a (bvadd s t)) = (bvshl (bvshl a b) c) = (bvshl a (bvadd b c))
(bvlshr (bvlshr a s) t) = (bvlshr a (bvadd s t)) = (bvashr (bvlshr a s) t) = (bvashr (bvashr a s) t)
(bvshl (bvadd a b) c) = (bvadd (bvshl a c) (bvshl b c)) = (bvlshr (bvadd a b) s) = (bvadd (bvlshr a s) (bvlshr b s))
(bvlshr (bvxor a b) s) = (bvxor (bvlshr a s) (bvlshr b s)) = (bvxor (bvashr a s) (bvashr b s))
(bvor (bvshl a s) (bvlshr a t)) = (bvxor (bvshl a s) (bvlshr a t)) = (bvadd (bvshl a s) (bvlshr b t))
(bvashr (bvnot a) b) = (bvnot (bvashr a b)) = (bvnot (bvlshr a b))
(bvand (bvadd a b) k) = (bvand (bvadd (bvand a k) (bvand b k)) k) = (bvand (bvadd (bvor a l) b) k)
(bvand (bvmul a b) k) = (bvand (bvmul (bvand a k) b) k) = (bvmul (bvand a k) (bvand b l))
(bvand (bvor a k) l) = (bvor (bvand a l) (bvand k l)) = (bvxor (bvand a l) k) = (bvadd (bvand a l) k)
(bvand a (bvneg a)) = (bvand a (bvnot (bvsub a 1))) = (bvxor a (bvand a (bvsub a 1)))
(ite (bvslt a 0) (bvneg a) a) = (bvsub (bvxor a (bvashr a s)) (bvashr a s))
(ite p a b) = (ite (not p) b a) = (ite p (ite p a c) b) = (bvxor b (bvand (bvxor a b) (bvneg (ite p 1 0))))
(ite p (bvadd a b) (bvadd a c)) = (bvadd a (ite p b c)) = (ite p (ite q a b) b) = (ite (and p q) a b)
(bvmul a (ite p k l)) = (ite p (bvmul a k) (bvmul a l)) = (bvudiv a (ite p k l)) = (bvshl a (ite p s t))
(ite (= a b) a b) = b = (ite (= a k) (bvadd a c) (bvadd k c)) = (ite (bvult a b) a b)
(bvudiv u v) = (bvsdiv u v) = (bvsdiv i j) = (bvurem u v) = (bvsrem i j) = (bvsrem u j) = (bvudiv i k) = (bvsdiv i k)
(bvand u v) = (bvand i j) = (bvxor u j) = (bvor i k) = (bvlshr u b) = (bvashr u b) = (bvashr i s) = (bvlshr i s)
(bvadd u v) = (bvsub i j) = (bvmul u v) = (bvmul i j) = (bvlshr (bvadd u v) 1) = (bvadd (bvand u v) (bvlshr (bvxor u v) 1))
"""

# C has no spelling for these.
SLICES = """
(bvmul a b) = (low (bvmul (zext a) (sext b))) = (low (bvmul (concat c a) (concat k b))) = (high (bvmul (concat a 0) (zext b)))
(bvudiv a k) = (bvlshr (high (bvmul (zext a) (zext l))) s) = (low (bvudiv (zext a) (zext k))) = (low (bvsdiv (sext a) (sext k)))
(bvsdiv a b) = (low (bvsdiv (sext a) (sext b))) = (high (bvsdiv (sext a) (sext b))) = (high (bvudiv (zext a) (zext b)))
(bvurem (bvadd a b) k) = (low (bvurem (bvadd (zext a) (zext b)) (zext k))) = (bvurem (bvadd (bvurem a k) (bvurem b k)) k)
(bvadd a b) = (high (bvadd (concat a c) (concat b 0))) = (high (bvadd (concat a c) (concat b k))) = (low (bvadd (sext a) (zext b)))
(high (bvmul (zext a) (zext b))) = (high (bvmul (sext b) (sext a))) = (high (bvneg (sext a))) = (high (bvsub (zext a) (zext b)))
(low (bvlshr (concat a b) (zext s))) = (high (bvshl (concat a b) (zext t))) = (bvor (bvlshr b s) (bvshl a t))
(ite (= (concat a b) (concat c k)) a b) = (ite (bvult (concat a b) (concat a c)) a b) = (ite (bvslt (sext a) (zext b)) a b)
"""

CONDITIONS = """
(bvult u v) = (bvslt u v) = (bvslt i j) = (bvult i j) = (= u j) = (= i k) = (bvslt u k) = (bvult i k)
(and (bvult (bvadd (bvmul u k) v) l) (bvult s u)) = (= (bvadd (bvmul u k) (bvmul v l)) s) = (bvslt (bvsub (bvmul i k) j) l)
(= a b) = (= (bvsub a b) 0) = (= (bvxor a b) 0) = (= (bvadd a c) (bvadd c b)) = (and (bvule a b) (bvule b a))
(= a b) = (= (bvmul a k) (bvmul b k)) = (= (bvmul a c) (bvmul b c)) = (= (bvshl a s) (bvshl b s)) = (= (bvnot a) (bvnot b))
(= (bvmul a k) l) = (= (bvadd (bvmul a k) b) l) = (= (bvand a k) l) = (= (bvor a k) l) = (= (bvlshr a s) l)
(= (bvxor a (bvlshr a s)) b) = (= (bvxor a (bvshl a t)) k) = (= a (bvadd a b)) = (= a (bvmul a k))
(= (ite p k l) k) = p = (= (ite p a b) a) = (bvult (ite p k l) s)
(bvult a b) = (bvult (bvadd a c) (bvadd b c)) = (bvult (bvnot b) (bvnot a)) = (bvult (bvneg b) (bvneg a)) = (bvult a (bvsub a b))
(bvslt a b) = (bvslt (bvsub a b) 0) = (bvslt (bvadd a k) (bvadd b k)) = (bvult (bvxor a k) (bvxor b k)) = (bvslt (bvnot b) (bvnot a))
(and (bvult a b) (bvult b c)) = (bvult a c) = (and (bvslt a b) (and (bvsle b c) (bvsle c a)))
(and (bvule k a) (bvule a l)) = (bvule (bvsub a k) (bvsub l k)) = (and (bvslt k a) (bvult a l)) = (or (bvslt a k) (bvslt l a))
(bvult (bvurem a b) b) = (bvule (bvudiv a b) a) = (bvule (bvlshr a b) a) = (bvule (bvand a b) (bvor a c)) = (bvule (bvurem a b) a)
(bvslt (bvsrem a k) k) = (bvsle (bvsdiv a k) a) = (bvult (bvudiv a k) l) = (bvslt (bvashr a s) l) = (bvult (bvmul a k) l)
(bvult (bvadd a b) a) = (bvult (bvnot a) b) = (bvslt (bvand (bvxor (bvadd a b) a) (bvxor (bvadd a b) b)) 0)
(and (= a (bvadd b k)) (= b (bvxor a c))) = (and (= a k) (bvult (bvmul a b) c)) = (or (= a b) (= (bvmul a c) (bvmul b c)))
(and p (or (not p) q)) = (and p q) = (not (or (not q) (not p))) = (or (and p q) (and p (not q)))
"""


def _families(text: str) -> list[list[Shape]]:
    families = []
    for line in text.strip().splitlines():
        stack: list[list[Shape]] = [[]]
        for token in line.replace("(", " ( ").replace(")", " ) ").split():
            if token == "(":
                stack.append([])
            elif token == ")":
                done = stack.pop()
                stack[-1].append(done)
            elif token != "=" or len(stack) > 1:
                stack[-1].append(token)
        families.append(stack[0])
    return families


WORD_FAMILIES = _families(WORDS)
SLICE_FAMILIES = _families(SLICES)
CONDITION_FAMILIES = _families(CONDITIONS)
