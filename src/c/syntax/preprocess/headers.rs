//! `#include`. For a header that is not read, this keeps track of the macros that it may have defined.

use super::state::Preprocessor;
use crate::base::features::Feature;
use crate::base::source::{Error, Span};
use crate::c::syntax::token::{Class, Symbol, Token};
use crate::c::syntax::{Remark, is_among};

const STANDARD_HEADERS: &str = "assert complex ctype errno fenv float inttypes iso646 limits locale math \
    setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib \
    stdnoreturn string tgmath threads time uchar wchar wctype cassert cinttypes climits cstddef cstdint \
    cstdio cstdlib cstring";

/// Headers, and their macros. A name that ends in `*` stands for a family, of which only some exist.
const MACROS: &[(&str, &str)] = &[
    ("assert", "assert static_assert"),
    ("complex tgmath", "complex I _Complex_I CMPLX*"),
    ("ctype", "is* toascii*"),
    ("errno", "errno E*"),
    ("fenv", "FE_*"),
    ("float", "FLT_* DBL_* LDBL_* DECIMAL_DIG"),
    ("inttypes stdint", "INT8_* INT16_* INT32_* INT64_* INT_LEAST* INT_FAST* INTPTR_* INTMAX_* SIZE_MAX"),
    ("inttypes stdint", "UINT8_* UINT16_* UINT32_* UINT64_* UINT_LEAST* UINT_FAST* UINTPTR_* UINTMAX_*"),
    ("inttypes stdint", "PTRDIFF_M* WCHAR_M* WINT_M* SIG_ATOMIC_M* __WORDSIZE"),
    ("limits", "CHAR_BIT CHAR_MIN CHAR_MAX SCHAR_M* UCHAR_MAX SHRT_M* USHRT_MAX INT_M* UINT_MAX LONG_M*"),
    ("limits", "ULONG_MAX LLONG_M* ULLONG_MAX MB_LEN_MAX PATH_MAX SSIZE_MAX __WORDSIZE"),
    ("limits", "NAME_MAX* HOST_NAME_MAX* LINE_MAX* PIPE_BUF* PTHREAD_*"),
    ("locale", "LC_*"),
    ("math tgmath", "M_* FP_* HUGE_VAL* INFINITY NAN MATH_ERR* math_errhandling fpclassify signbit"),
    ("math tgmath", "isnan isinf isfinite isnormal isgreater* isless* isunordered"),
    ("setjmp", "setjmp sigsetjmp*"),
    ("signal", "SIG* NSIG* SA_*"),
    ("stdalign", "alignas alignof"),
    ("stdarg", "va_start va_arg va_end va_copy"),
    ("stdatomic", "ATOMIC_* atomic_* kill_dependency"),
    ("stdbool", "bool true false __bool_true_false_are_defined"),
    ("stddef", "NULL offsetof"),
    ("stdio", "NULL EOF BUFSIZ FILENAME_MAX FOPEN_MAX TMP_MAX SEEK_* stdin stdout stderr"),
    ("stdio", "L_tmpnam _IOFBF _IOLBF _IONBF P_tmpdir*"),
    ("stdlib", "NULL EXIT_* RAND_MAX MB_CUR_MAX BYTE_ORDER* LITTLE_ENDIAN* BIG_ENDIAN* __BYTE_ORDER*"),
    ("stdlib", "htobe* htole* be16* be32* be64* le16* le32* le64* alloca* FD_*"),
    ("stdnoreturn", "noreturn"),
    // Most functions of `<math.h>` and `<complex.h>`.
    ("tgmath", "a* c* e* f* h* i* l* n* p* r* s* t*"),
    ("threads", "thread_local ONCE_FLAG_INIT TSS_DTOR_ITERATIONS"),
    ("threads time", "CLOCKS_PER_SEC TIME_UTC CLOCK_*"),
    ("wchar wctype", "WEOF"),
    ("locale string time wchar", "NULL"),
];

/// Macros of compilers and C libraries that are not modelled.
const UNMODELLED: &str = "__FLT* __DBL* __LDBL* __DEC* __GCC_* __ATOMIC_* __STDC_IEC* __GLIBC*";

/// Macros that name a processor, a system, a compiler or its flags. No header defines them, and the target has none.
const PLATFORMS: &str = "__x86_64* __amd64* __i386* __aarch64__ __arm__ __ARM_* __AVR* __MSP430* __riscv* \
    __SSE* __AVX* __linux* __unix* __APPLE__ _WIN32 _WIN64 _MSC_VER __clang__ __OPTIMIZE* __STRICT_ANSI__ \
    __FAST_MATH__ __SANITIZE_* __ASSEMBLER__";

/// The macros of `<iso646.h>`, each name before its operator.
const ISO646: &str =
    "and && and_eq &= bitand & bitor | compl ~ not ! not_eq != or || or_eq |= xor ^ xor_eq ^=";

/// Whether a name that the source does not define is a macro.
pub(super) enum Provided {
    Yes,
    No,
    /// It depends on what is named here.
    Perhaps(String),
}

/// Some(true) if the list has the name itself, and Some(false) if only its family.
fn find(list: &str, name: &str) -> Option<bool> {
    list.split_whitespace().find_map(|listed| match listed.strip_suffix('*') {
        Some(family) => name.starts_with(family).then_some(false),
        None => (listed == name).then_some(true),
    })
}

/// The name of a header without its brackets and `.h`, if it is one of C's.
fn standard_stem(header: &str) -> Option<&str> {
    let stem = header.trim_matches(['<', '>', '"', ' ']).trim_end_matches(".h");
    let of_cpp = stem.strip_prefix('c').filter(|of_c| is_among(STANDARD_HEADERS, of_c));
    is_among(STANDARD_HEADERS, stem).then(|| of_cpp.unwrap_or(stem))
}

impl Preprocessor<'_> {
    pub(super) fn include(&mut self, rest: &[Token], is_next: bool, span: Span) -> Result<(), Error> {
        let header = match rest.first() {
            Some(first) if first.class == Class::Word => {
                let expanded = self.expand_in_directive(rest)?;
                self.spell(&expanded)
            }
            _ => self.spell(rest),
        };
        if header.is_empty() {
            return Err(Error::at(
                span,
                "this directive needs the name of a header, as in `\"a.h\"` or `<a.h>`",
            ));
        }
        if Feature::Projects.is_built()
            && let Some(file) = self.find_file(&header, is_next).map_err(|error| error.with_span(span))?
        {
            return self.include_file(file, span);
        }
        match standard_stem(&header) {
            Some("iso646") => {
                self.flush()?;
                for pair in self.lex(ISO646)?.chunks(2) {
                    self.define(pair[0], &pair[1..])?;
                }
            }
            Some(stem) => _ = self.included.entry(stem.to_owned()).or_insert(span.start),
            None => {
                let message = format!("the header {header} is skipped; paste in what the code needs from it");
                self.remarks.push(Remark::warning(span, message));
                self.directives.skipped.push((header, span));
            }
        }
        Ok(())
    }

    /// The answer to `__has_include`.
    pub(super) fn has_header(&self, header: &[Token]) -> Provided {
        let header = self.spell(header);
        // A file that cannot be read is there all the same.
        let is_there = Feature::Projects.is_built() && !matches!(self.find_file(&header, false), Ok(None));
        if is_there || standard_stem(&header).is_some() { Provided::Yes } else { Provided::Perhaps(header) }
    }

    /// The standard header that lists the name, and whether it is listed itself. Only those count that were
    /// included since the name's last `#undef`.
    pub(super) fn header_of(&self, name: Symbol) -> Option<(String, bool)> {
        let since = self.undefined.get(&name).copied().unwrap_or(0);
        let counts = |header: &&str| self.included.get(*header).is_some_and(|&offset| offset >= since);
        MACROS.iter().find_map(|(headers, macros)| {
            let header = headers.split(' ').find(counts)?;
            Some((format!("<{header}.h>"), find(macros, &self.symbols[name])?))
        })
    }

    pub(super) fn provides(&mut self, token: Token) -> Provided {
        let name = &self.symbols[token.text];
        let is_known =
            self.environment.constant(name).is_some() || self.environment.literal_macro(name).is_some();
        let has_text = Feature::LibraryConstants.is_built() && self.environment.constant_text(name).is_some();
        let undefined_at = self.undefined.get(&token.text).copied();
        let skipped = self.directives.skipped_within(undefined_at.unwrap_or(0)..token.span.start);
        let by_a_skipped_header = skipped.map_or(Provided::No, Provided::Perhaps);
        match self.header_of(token.text) {
            _ if name == "__cplusplus" => Provided::No,
            Some((_, is_listed)) if is_listed || is_known || has_text => Provided::Yes,
            Some((header, _)) => Provided::Perhaps(header),
            None if undefined_at.is_some() => by_a_skipped_header,
            // A constant needs no header, but gives way to a source that would define it.
            None if is_known && !self.defined_anywhere.contains(&token.text) => Provided::Yes,
            None if find(UNMODELLED, name).is_some() => Provided::Perhaps("the compiler".into()),
            None if find(PLATFORMS, name).is_some() => {
                let message =
                    format!("`{name}` is not defined here; to check the code for it, add its `#define`");
                self.remarks.push(Remark::note(token.span, message));
                Provided::No
            }
            None => by_a_skipped_header,
        }
    }
}
