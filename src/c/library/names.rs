//! What is known of the library's functions by their names alone.

use crate::c::syntax::is_among;

/// Each name, before that of the model that it shares.
const ALIASES: &str = "bcmp memcmp index strchr rindex strrchr strcoll strcmp wcscoll wcscmp getc fgetc putc fputc \
    getc_unlocked fgetc putc_unlocked fputc getchar_unlocked getchar putchar_unlocked putchar printk printf \
    explicit_bzero bzero strtoimax strtoll strtoumax strtoull fseeko fseek ftello ftell _Exit exit _exit exit \
    quick_exit exit gmtime localtime gmtime_r localtime_r secure_getenv getenv isinf_sign isinf finite isfinite \
    __errno_location __errno_location __isnan isnan __isnanf isnanf __isinf isinf __isinff isinff \
    __isnanl isnanl __isinfl isinfl __fpclassify fpclassify __fpclassifyf fpclassifyf __fpclassifyl fpclassifyl \
    __signbit signbit __signbitf signbitf __signbitl signbitl ntohl htonl ntohs htons";

/// The macros of `<math.h>` that take any floating type.
pub(super) const TYPE_GENERIC: &str = "isnan isinf isfinite isnormal signbit fpclassify isgreater isgreaterequal \
    isless islessequal islessgreater isunordered __builtin_fpclassify";

/// What the standard and POSIX define, and no model covers. To return any value would be too little for these: they
/// jump, call back, keep a state, need more of their arguments, or have one right result.
const REFUSED: &str = "setjmp _setjmp sigsetjmp __sigsetjmp longjmp _longjmp siglongjmp signal sigaction raise kill alarm \
    atexit at_quick_exit on_exit fork vfork execl execlp execle execv execvp execve getcontext setcontext swapcontext \
    mmap munmap sbrk brk dlopen dlsym qsort_r tsearch tfind twalk lfind lsearch hcreate hsearch \
    setenv putenv unsetenv getopt getopt_long localeconv freopen fmemopen open_memstream popen pclose tmpnam \
    vscanf vfscanf vsscanf dprintf vdprintf wprintf fwprintf swprintf vwprintf vfwprintf vswprintf wscanf fwscanf \
    swscanf fgetws fputws fgetwc fputwc getwc putwc getwchar putwchar ungetwc wcsftime wcstok wcstol wcstoll wcstoul \
    wcstoull wcstod wcstof wcstold mblen mbtowc wctomb mbstowcs wcstombs mbrlen mbrtowc wcrtomb mbsrtowcs wcsrtombs \
    btowc wctob mbrtoc16 mbrtoc32 c16rtomb c32rtomb iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower \
    iswprint iswpunct iswspace iswupper iswxdigit iswctype towlower towupper towctrans strptime mktime timegm basename dirname \
    realpath fma fmaf fmal nexttoward nexttowardf nexttowardl sincos exp10 fesetround fegetround feclearexcept \
    fetestexcept feraiseexcept fegetenv fesetenv feholdexcept feupdateenv __ctype_b_loc __ctype_tolower_loc \
    __ctype_toupper_loc";

/// A result of which C promises less than a model gives.
pub struct Promise {
    /// What the model gives, for the list of assumptions.
    pub taken: &'static str,
    /// The helper that turns that into any result that C allows.
    pub others: Option<&'static str>,
}

/// The name that the model has.
pub(super) fn canonical(name: &str, sees_helpers: bool) -> Option<&str> {
    let (name, mut words) = (name.strip_prefix("__builtin_").unwrap_or(name), ALIASES.split(' '));
    let alias = std::iter::from_fn(|| words.next().zip(words.next())).find(|pair| pair.0 == name);
    alias.map(|pair| pair.1).or((sees_helpers || !name.starts_with("__")).then_some(name))
}

pub fn promise(name: &str) -> Option<Promise> {
    const ORDERS: &str = "strcmp strncmp strcasecmp strncasecmp memcmp wcscmp wcsncmp wmemcmp";
    const CLASSES: &str =
        "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit";
    const TRUTH: &str = "1 for true, though C promises only that it is not 0";
    let (taken, others) = match canonical(name, false)? {
        name if is_among(ORDERS, name) => {
            ("-1, 0 or 1, though C promises only the sign", Some("__any_of_sign"))
        }
        name if is_among(CLASSES, name) => (TRUTH, Some("__any_of_truth")),
        "isinf" => ("-1 or 1 for true, though C promises only that it is not 0", None),
        "isnan" | "isfinite" | "isnormal" | "signbit" | "feof" => (TRUTH, None),
        _ => return None,
    };
    Some(Promise { taken, others })
}

pub fn is_refused(name: &str) -> bool {
    const FAMILIES: &str = "pthread_ thrd_ mtx_ cnd_ tss_ __builtin_ __sync_ __atomic_ __isoc99_";
    is_among(REFUSED, name) || FAMILIES.split(' ').any(|family| name.starts_with(family))
}
