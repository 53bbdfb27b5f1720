//! Builds C with a compiler's sanitizers, and runs many calls of which any may fault.

use crate::base::word::Word;
use std::path::Path;
use std::process::Command;

/// A fault ends its process with no report, and a new process takes up the next call.
const PRELUDE: &str = r#"#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
int opaque_zero;
#define K(k) (opaque_zero ^ k)
typedef unsigned long long word;
struct call { word (*function)(word, word, word), x[3]; };
#define WRAP(f) static word call_##f(word a, word b, word c) { return f(a, b, c); }
const char *__asan_default_options(void) { return "detect_stack_use_after_return=1:detect_leaks=0:symbolize=0"; }
void __asan_on_error(void) { _exit(1); }
static void trapped(int signal) { _exit(1); }
static void run(const struct call *calls, int count) {
    volatile int *next = mmap(0, sizeof *next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    signal(SIGILL, trapped), signal(SIGTRAP, trapped), signal(SIGFPE, trapped), signal(SIGSEGV, trapped);
    setbuf(stdout, 0);
    while (*next < count) {
        if (!fork()) {
            for (const struct call *call; call = calls + *next, *next < count; ++*next)
                printf("%llu\n", call->function(call->x[0], call->x[1], call->x[2]));
            _exit(0);
        }
        wait(0);
        if (*next < count) puts("fault"), ++*next;
    }
}
"#;

/// Functions of three integers, and calls of them.
#[derive(Default)]
pub struct Batch {
    functions: String,
    calls: String,
}

impl Batch {
    pub fn define(&mut self, functions: &str, name: &str) {
        self.functions += &format!("{functions}WRAP({name})\n");
    }

    pub fn call(&mut self, name: &str, values: &[Word]) {
        let values: Vec<_> = values[..3].iter().map(|word| format!("{}u", word.low_u64())).collect();
        self.calls += &format!("{{call_{name}, {{{}}}}},\n", values.join(", "));
    }

    /// For each call, its value or the word `fault`.
    pub fn results(&self, compiler: &str, folder: &Path) -> Vec<String> {
        let Batch { functions, calls } = self;
        let main = "int main(void) { run(calls, sizeof calls / sizeof *calls); }";
        let text = format!("{PRELUDE}{functions}static const struct call calls[] = {{\n{calls}}};\n{main}\n");
        compile_and_run(compiler, &text, folder).expect("only the calls fault")
    }
}

/// The lines that a program prints, unless it ends in a fault.
pub fn compile_and_run(compiler: &str, text: &str, folder: &Path) -> Option<Vec<String>> {
    let (file, program) = (folder.join("cases.c"), folder.join(compiler));
    std::fs::write(&file, text).unwrap();
    let built = Command::new(compiler)
        .args(["-O0", "-w", "-fsigned-char", "-fno-builtin", "-fsanitize-undefined-trap-on-error"])
        .args(["-fsanitize=undefined,address,float-cast-overflow", "-o"])
        .args([&program, &file])
        .output()
        .unwrap_or_else(|error| panic!("cannot run {compiler}: {error}"));
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(program).env("ASAN_OPTIONS", "symbolize=0").output().unwrap();
    output
        .status
        .success()
        .then(|| String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect())
}
