//! The `kgraph` command.

fn main() -> std::process::ExitCode {
    kgraph_cli::run(std::env::args_os()).into()
}
