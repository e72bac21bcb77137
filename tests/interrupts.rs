use std::io::Read;

use crate::Desk;

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let desk = Desk::new();
    let mut child = desk
        .command("sample example:karate --model core -n 100000000000 --seed 1")
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_an_endless_run_and_leaves_no_file() {
    let desk = Desk::new();
    let mut child = desk
        .command("sample example:karate --model config --sweeps 4000000000 -o out.txt")
        .spawn()
        .unwrap();
    while desk.files().is_empty() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(desk.files(), [""; 0]);
}

#[test]
fn the_first_samples_of_a_slow_run_are_stored_without_waiting_for_the_rest() {
    let desk = Desk::new();
    let line = "sample example:karate --model config --sweeps 20000 -n 1200 --seed 1 -o run.kgraph";
    let mut child = desk.command(line).spawn().unwrap();
    let stored = || {
        let samples = kgraph::io::binary::EnsembleReader::open(&desk.path("run.kgraph"));
        samples.map_or(0, |samples| samples.map_while(Result::ok).count())
    };
    while stored() == 0 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(stored() < 1200);
}
