//! The constants of `<float.h>`, `<math.h>`, `<errno.h>` and other headers, as text, with the values of glibc on Linux.

use super::Float;
use super::target::Target;
use crate::base::features::Feature;

/// Each name without its `E`, from 1 up. A dash is a number that is not used.
const ERRORS: &str = "PERM NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT NOTBLK BUSY EXIST \
    XDEV NODEV NOTDIR ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS MLINK PIPE DOM RANGE DEADLK \
    NAMETOOLONG NOLCK NOSYS NOTEMPTY LOOP - NOMSG IDRM CHRNG L2NSYNC L3HLT L3RST LNRNG UNATCH NOCSI L2HLT BADE BADR \
    XFULL NOANO BADRQC BADSLT - BFONT NOSTR NODATA TIME NOSR NONET NOPKG REMOTE NOLINK ADV SRMNT COMM PROTO MULTIHOP \
    DOTDOT BADMSG OVERFLOW NOTUNIQ BADFD REMCHG LIBACC LIBBAD LIBSCN LIBMAX LIBEXEC ILSEQ RESTART STRPIPE USERS \
    NOTSOCK DESTADDRREQ MSGSIZE PROTOTYPE NOPROTOOPT PROTONOSUPPORT SOCKTNOSUPPORT OPNOTSUPP PFNOSUPPORT AFNOSUPPORT \
    ADDRINUSE ADDRNOTAVAIL NETDOWN NETUNREACH NETRESET CONNABORTED CONNRESET NOBUFS ISCONN NOTCONN SHUTDOWN \
    TOOMANYREFS TIMEDOUT CONNREFUSED HOSTDOWN HOSTUNREACH ALREADY INPROGRESS STALE UCLEAN NOTNAM NAVAIL ISNAM \
    REMOTEIO DQUOT NOMEDIUM MEDIUMTYPE CANCELED NOKEY KEYEXPIRED KEYREVOKED KEYREJECTED OWNERDEAD NOTRECOVERABLE \
    RFKILL HWPOISON";

/// Each name before its text.
const PLAIN: &str = "EWOULDBLOCK 11 EDEADLOCK 35 ENOTSUP 95 \
    M_E 2.718281828459045 M_LOG2E 1.4426950408889634 M_LOG10E 0.4342944819032518 M_LN2 0.6931471805599453 \
    M_LN10 2.302585092994046 M_PI 3.141592653589793 M_PI_2 1.5707963267948966 M_PI_4 0.7853981633974483 \
    M_1_PI 0.3183098861837907 M_2_PI 0.6366197723675814 M_2_SQRTPI 1.1283791670955126 \
    M_SQRT2 1.4142135623730951 M_SQRT1_2 0.7071067811865476 \
    INFINITY __builtin_inff() NAN __builtin_nanf(\"\") HUGE_VAL __builtin_huge_val() \
    HUGE_VALF __builtin_huge_valf() HUGE_VALL __builtin_huge_vall() \
    FP_NAN 0 FP_INFINITE 1 FP_ZERO 2 FP_SUBNORMAL 3 FP_NORMAL 4 MATH_ERRNO 1 MATH_ERREXCEPT 2 \
    FLT_RADIX 2 FLT_ROUNDS 1 FLT_EVAL_METHOD 0 \
    BUFSIZ 8192 FILENAME_MAX 4096 FOPEN_MAX 16 TMP_MAX 238328 L_tmpnam 20 SEEK_SET 0 SEEK_CUR 1 SEEK_END 2 \
    _IOFBF 0 _IOLBF 1 _IONBF 2 CLOCKS_PER_SEC 1000000L TIME_UTC 1 \
    PATH_MAX 4096 NAME_MAX 255 HOST_NAME_MAX 64 LINE_MAX 2048 PIPE_BUF 4096 MB_LEN_MAX 16 \
    LC_CTYPE 0 LC_NUMERIC 1 LC_TIME 2 LC_COLLATE 3 LC_MONETARY 4 LC_ALL 6 WEOF (~0u) \
    CLOCK_REALTIME 0 CLOCK_MONOTONIC 1 STDIN_FILENO 0 STDOUT_FILENO 1 STDERR_FILENO 2";

/// What follows `FLT_`, `DBL_` or `LDBL_`, and below the texts for each format in the same order.
const PROPERTIES: &str =
    "MANT_DIG DIG DECIMAL_DIG MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP HAS_SUBNORM MAX MIN EPSILON TRUE_MIN";
const SINGLE: &str = "24 6 9 (-125) 128 (-37) 38 1 3.40282347e38 1.17549435e-38 1.19209290e-7 1.40129846e-45";
const DOUBLE: &str = "53 15 17 (-1021) 1024 (-307) 308 1 1.7976931348623157e308 2.2250738585072014e-308 \
    2.220446049250313e-16 4.9406564584124654e-324";
const EXTENDED: &str = "64 18 21 (-16381) 16384 (-4931) 4932 1 1.18973149535723176502e4932 \
    3.36210314311209350626e-4932 1.08420217248550443401e-19 3.64519953188247460253e-4951";

/// How the names begin, which is all that a checker without their values knows.
const BEGINNINGS: &str = "E M_ FP_ NAN INFINITY HUGE_VAL MATH_ERR FLT_ DBL_ LDBL_ DECIMAL_DIG RAND_MAX BUFSIZ SEEK_ _IO \
    CLOCKS_PER_SEC TIME_UTC L_tmpnam FILENAME_MAX FOPEN_MAX TMP_MAX PATH_MAX NAME_MAX HOST_NAME_MAX LINE_MAX PIPE_BUF \
    MB_LEN_MAX LC_ WEOF CLOCK_ STD __FLT_ __DBL_ __LDBL_ __DECIMAL_DIG";

fn position(words: &str, word: &str) -> Option<usize> {
    words.split(' ').position(|listed| listed == word)
}

fn nth(words: &str, index: usize) -> Option<&str> {
    words.split(' ').nth(index)
}

impl Target {
    /// The text of a constant that [`Target::named_constant`] does not have. A checker without their values gives
    /// an empty text for each name that may be one.
    pub fn library_constant(self, name: &str) -> Option<String> {
        let is_like = name.trim_start_matches('_').starts_with(|first: char| first.is_ascii_uppercase())
            && BEGINNINGS.split(' ').any(|beginning| name.starts_with(beginning));
        if !is_like || !Feature::LibraryConstants.is_built() {
            return (is_like && self.named_constant(name).is_none()).then(String::new);
        }
        let greatest = i32::MAX >> 32u32.saturating_sub(self.int().bits);
        let error = || Some(position(ERRORS, name.strip_prefix('E')?)? + 1);
        match name {
            "RAND_MAX" => Some(greatest.to_string()),
            "FP_ILOGB0" | "FP_ILOGBNAN" => Some(format!("(-{greatest} - 1)")),
            _ => match position(PLAIN, name) {
                Some(at) => nth(PLAIN, at + 1).filter(|_| at % 2 == 0).map(String::from),
                None => self.float_limit(name).or_else(|| Some(error()?.to_string())),
            },
        }
    }

    /// One of the compiler's macros about floating types, without its `__` on each side.
    pub fn float_macro(self, name: &str) -> Option<String> {
        match name {
            _ if !Feature::LibraryConstants.is_built() => None,
            "FLT_RADIX" | "FLT_EVAL_METHOD" => self.library_constant(name),
            _ => self.float_limit(&name.replace("DENORM_MIN", "TRUE_MIN")),
        }
    }

    fn float_limit(self, name: &str) -> Option<String> {
        let name = if name == "DECIMAL_DIG" { "LDBL_DECIMAL_DIG" } else { name };
        let (texts, suffix, property) = match name.split_once('_')? {
            ("FLT", property) => (SINGLE, "F", property),
            ("DBL", property) => (DOUBLE, "", property),
            ("LDBL", property) if self.data_model().long_double() == Float::Extended => {
                (EXTENDED, "L", property)
            }
            ("LDBL", property) => (DOUBLE, "L", property),
            _ => return None,
        };
        let text = nth(texts, position(PROPERTIES, property)?)?;
        Some(format!("{text}{}", if text.contains('.') { suffix } else { "" }))
    }
}

#[cfg(all(test, target_os = "linux", target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::c::syntax::Environment;

    #[test]
    fn each_constant_has_the_value_and_the_type_that_gcc_gives_it() {
        let target = Target::of_width(32);
        let limits =
            ["FLT", "DBL", "LDBL"].map(|ty| PROPERTIES.split(' ').map(move |of| format!("{ty}_{of}")));
        let names = (ERRORS.split(' ').filter(|&name| name != "-").map(|name| format!("E{name}")))
            .chain(PLAIN.split(' ').step_by(2).map(String::from))
            .chain(limits.into_iter().flatten())
            .chain(["RAND_MAX", "FP_ILOGB0", "FP_ILOGBNAN", "DECIMAL_DIG"].map(String::from));
        let constants = names.map(|name| (target.library_constant(&name).expect(&name), name));
        let macros =
            ["__FLT_MAX__", "__DBL_DENORM_MIN__", "__LDBL_MANT_DIG__", "__FLT_RADIX__", "__DECIMAL_DIG__"];
        let macros = macros.map(|name| (target.predefined(name).expect(name), name.to_owned()));
        let headers =
            ["errno", "float", "limits", "locale", "math", "stdio", "stdlib", "time", "unistd", "wchar"];
        let mut program = headers.map(|header| format!("#include <{header}.h>\n")).concat();
        for (text, name) in constants.chain(macros) {
            let same = if name == "NAN" { format!("{text} != {text}") } else { format!("{name} == {text}") };
            program +=
                &format!("_Static_assert({same} && _Generic({name}, typeof({text}): 1), \"{name}\");\n");
        }
        let file = tempfile::Builder::new().suffix(".c").tempfile().unwrap();
        std::fs::write(&file, program).unwrap();
        let gcc = std::process::Command::new("gcc").arg("-fsyntax-only").arg(file.path()).output().unwrap();
        assert!(gcc.status.success(), "{}", String::from_utf8_lossy(&gcc.stderr));
    }
}
