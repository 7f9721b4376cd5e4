//! What the server of `fontgen edit` refuses. The page itself is tested in `fontgen/browser`.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Child, Command, Stdio},
};

use serde_json::json;

use super::*;

/// The project is the folder `project` of a `Folder`, so that there are files outside it too.
struct Server {
    child: Child,
    folder: Folder,
    host: String,
    secret: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Server {
    fn start() -> Self {
        let folder = Folder::new();
        for name in ["project/letters.png", "project/other.png"] {
            folder.write(name, folder.read("letters.png"));
        }
        folder.write("project/main.rs", "fn main() {}");
        let mut child = Command::new(env!("CARGO_BIN_EXE_fontgen"))
            .args(["edit", "letters.png", "--no-open"])
            .current_dir(folder.path("project"))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let [_, _, host, secret, _] = *Vec::from_iter(line.split('/')) else { panic!("{line}") };
        Self { child, folder, host: host.into(), secret: secret.into() }
    }

    /// Returns the status, and the whole response as text.
    fn send(&self, start: &str, headers: &str, body: &[u8]) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(
            stream,
            "{start} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {}\r\n\r\n",
            body.len()
        )
        .unwrap();
        stream.write_all(body).unwrap();
        let mut response = Vec::new();
        stream.read_to_end(&mut response).unwrap();
        let response = String::from_utf8_lossy(&response).into_owned();
        (response[9..12].parse().unwrap(), response)
    }

    fn call(&self, name: &str, body: impl AsRef<[u8]>) -> (u16, String) {
        self.send(
            &format!("POST /{}/{name}", self.secret),
            &format!("Host: {}\r\n", self.host),
            body.as_ref(),
        )
    }

    fn save(&self, changes: Value) -> (u16, String) {
        self.call(
            "save",
            json!({ "table": table(changes), "entry": null, "stamps": {} }).to_string(),
        )
    }
}

fn table(changes: Value) -> Value {
    let mut table = json!({ "kind": "mono", "sheet": "letters.png", "output": "font.rs", "keys": { "cell": ["5x8"] } });
    table.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    table
}

#[track_caller]
fn assert_refused((status, response): (u16, String), words: &str) {
    assert!(status == 422 && response.contains(words), "{response}");
}

#[test]
fn only_its_own_page_is_answered() {
    let server = Server::start();
    let (host, secret) = (format!("Host: {}\r\n", server.host), &server.secret);
    assert!(
        server.host.starts_with("127.0.0.1:")
            && secret.len() == 32
            && *secret != Server::start().secret
    );
    let (status, page) = server.send(
        &format!("GET /{secret}/"),
        &format!("{host}Origin: http://{}\r\n", server.host),
        b"",
    );
    assert!(status == 200 && page.contains("default-src 'self'") && page.contains("<title>"));
    for (path, headers) in [
        ("/".to_owned(), host.clone()),
        ("/main.js".into(), host.clone()),
        ("//project".into(), host.clone()),
        (format!("/{}/project", &secret[..31]), host.clone()),
        (format!("/{}/project", "0".repeat(32)), host.clone()),
        (format!("/{secret}/project"), "Host: example.test\r\n".into()),
        (format!("/{secret}/project"), format!("{host}Origin: http://example.test\r\n")),
        (format!("/{secret}/project"), format!("{host}Origin: null\r\n")),
    ] {
        for method in ["GET", "POST"] {
            assert_eq!(
                server.send(&format!("{method} {path}"), &headers, b"").0,
                403,
                "{path} {headers}"
            );
        }
    }
    for path in ["letters.png", "../main.rs", "project"] {
        assert_eq!(server.send(&format!("GET /{secret}/{path}"), &host, b"").0, 404);
    }
}

#[test]
fn it_reads_only_what_it_was_given() {
    let server = Server::start();
    assert_eq!(server.call("view", table(json!({})).to_string()).0, 200);
    for changes in [
        json!({ "sheet": "other.png" }),
        json!({ "sheet": "../small.bdf" }),
        json!({ "keys": { "chars-file": ["main.rs"] } }),
        json!({ "keys": { "subset-from": ["main.rs"] } }),
        json!({ "keys": { "add": ["../small.bdf"] } }),
    ] {
        assert_refused(server.call("view", table(changes.clone()).to_string()), "reads only");
        assert_refused(server.save(changes), "reads only");
    }
    assert_refused(
        server.call("view", table(json!({ "keys": { "chars-file=main.rs": [] } })).to_string()),
        "no flag",
    );
    server.call("drop", "a.fnt\ninfo face=\"a\"\npage id=0 file=\"other.png\"\n");
    assert!(
        server
            .call("view", table(json!({ "sheet": "a.fnt", "keys": {} })).to_string())
            .1
            .contains("needs the pictures beside it")
    );
}

#[test]
fn it_writes_only_new_files_in_the_project_and_the_manifests_own() {
    let server = Server::start();
    let drawing = |sheet: &str| json!({ "sheet": sheet, "text": "A\n#\n", "keys": {} });
    for (changes, words) in [
        (json!({ "output": "../font.rs" }), "inside the project"),
        (json!({ "output": server.folder.path("font.rs") }), "inside the project"),
        (json!({ "output": ".cargo/config.toml" }), "hidden"),
        (json!({ "output": "main.rs" }), "exists"),
        (json!({ "output": "letters.png" }), "exists"),
        (json!({ "output": "fonts.toml" }), "also an input"),
        (drawing("letters.png"), "exists"),
        (drawing("../a.txt"), "inside the project"),
    ] {
        assert_refused(server.save(changes), words);
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("..", server.folder.path("project/up")).unwrap();
        assert_refused(server.save(json!({ "output": "up/font.rs" })), "inside the project");
    }
    assert!(!server.folder.path("project/fonts.toml").exists());
    assert_eq!(server.folder.read("project/letters.png"), server.folder.read("letters.png"));
    assert_eq!(server.save(json!({})).0, 200);
    server.folder.run("build project/fonts.toml --check").ok();
}

#[test]
fn bad_and_large_requests_get_a_message_and_the_server_goes_on() {
    let server = Server::start();
    assert_eq!(server.call("drop", vec![b'\n'; (32 << 20) + 1]).0, 413);
    assert_refused(server.call("view", "{"), "not understood");
    assert_refused(
        server.call("view", table(json!({ "keys": { "cell": ["0x0"] } })).to_string()),
        "like 5x8",
    );
    let stale =
        json!({ "table": table(json!({})), "entry": null, "stamps": { "letters.png": "earlier" } });
    assert_refused(server.call("save", stale.to_string()), "has changed on disk");
    assert_eq!(server.call("project", "").0, 200);
}

#[test]
fn a_missing_file_and_a_busy_port_are_errors_and_a_refusal_names_the_editor() {
    let server = Server::start();
    server.folder.run("edit none.png --no-open").fails(1, &["none.png", "cannot read"]);
    let port = server.host.rsplit(':').next().unwrap();
    server
        .folder
        .run(&format!("edit --no-open --port {port}"))
        .fails(1, &["cannot listen", "--port"]);
    server.folder.run("mono letters.png --cell 50x80").fails(1, &["`fontgen edit`"]);
}
