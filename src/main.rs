//! The `bitproof` command.

fn main() -> std::process::ExitCode {
    bitproof::cli::main()
}
