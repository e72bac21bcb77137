//! The `kgraph` command.

#[global_allocator]
static ALLOCATOR: kgraph_cli::Allocator = kgraph_cli::Allocator;

fn main() -> std::process::ExitCode {
    kgraph_cli::run(std::env::args_os()).into()
}
