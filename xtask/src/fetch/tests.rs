//! Every download here goes to a server of the test's own on loopback.

use std::io::{BufRead, BufReader, Cursor, Write};
use std::net::TcpListener;

use super::*;

const TRIANGLE: &[u8] = b"1 2\n2 3\n3 1\n";

/// Answers one request, and then closes the port.
fn serve_once(status: &'static str, length: usize, body: Vec<u8>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/data", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        BufReader::new(&stream).lines().find(|line| line.as_ref().unwrap().is_empty());
        write!(stream, "HTTP/1.1 {status}\r\nContent-Length: {length}\r\n\r\n").unwrap();
        stream.write_all(&body).unwrap();
    });
    address
}

fn serve(body: &[u8]) -> String {
    serve_once("200 OK", body.len(), body.to_vec())
}

fn fetch_triangle(address: &str, member: &str, cache: &Path) -> Result<PathBuf, String> {
    let header = "file\taddress\tmember\tdirected\tnodes\tedges";
    let table = format!("{header}\ntriangle.txt\t{address}\t{member}\tno\t3\t3");
    fetch(&tsv::records(&table)[0], cache).map_err(|error| format!("{error:#}"))
}

#[test]
fn a_download_is_cached_and_checked_again() {
    let cache = tempfile::tempdir().unwrap();
    let path = fetch_triangle(&serve(TRIANGLE), "", cache.path()).unwrap();
    assert_eq!(fs::read(&path).unwrap(), TRIANGLE);
    // Without an address, only the cache can answer.
    assert_eq!(fetch_triangle("", "", cache.path()).unwrap(), path);
    fs::write(&path, "1 2\n").unwrap();
    assert!(fetch_triangle("", "", cache.path()).unwrap_err().contains("cached copy is wrong"));
}

#[test]
fn a_member_is_taken_from_an_archive() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [("readme.txt", &b"hello"[..]), ("folder/graph.txt", TRIANGLE)] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    let archive = archive.finish().unwrap().into_inner();
    let cache = tempfile::tempdir().unwrap();
    let error = fetch_triangle(&serve(&archive), "other.txt", cache.path()).unwrap_err();
    assert!(error.contains("has no `other.txt`"));
    let path = fetch_triangle(&serve(&archive), "graph.txt", cache.path()).unwrap();
    assert_eq!(fs::read(path).unwrap(), TRIANGLE);
}

#[test]
fn a_bad_download_leaves_nothing() {
    let cache = tempfile::tempdir().unwrap();
    for (address, cause) in [
        (serve(b"1 2\n2 3\n"), "(3, 2), not (3, 3)"),
        (serve(b"<html>moved</html>"), "web page"),
        (serve_once("404 Not Found", 0, Vec::new()), "curl failed"),
        (serve_once("200 OK", 1000, TRIANGLE.to_vec()), "curl failed"),
    ] {
        let error = fetch_triangle(&address, "", cache.path()).unwrap_err();
        assert!(error.contains(cause), "{error}");
        assert_eq!(fs::read_dir(cache.path()).unwrap().count(), 0);
    }
}

#[test]
fn the_built_in_table_is_complete() {
    let records = tsv::records(DATA_SETS);
    assert!(!records.is_empty());
    for record in records {
        assert!(record.text("address").unwrap().starts_with("https://"));
        assert!(record.text("file").and(record.text("credit")).is_ok());
        assert!(record.count("nodes").and(record.count("edges")).and(record.direction()).is_ok());
    }
}
