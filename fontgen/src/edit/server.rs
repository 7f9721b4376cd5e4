//! Listens on the loopback address, and answers only the page that it has served.

use std::{
    io::Read,
    net::{Ipv4Addr, TcpListener},
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
};

use oxhttp::{
    ListeningServer, Server,
    model::{Body, HeaderValue, Method, Request, Response, StatusCode, header},
};

use super::{
    api::{Api, Reply},
    project::Project,
};
use crate::{Error, error::Result};

/// The largest body of a request, which is also the largest file that can be dropped into the page.
const MAX_BODY: u64 = 32 << 20;
const TEXT: &str = "text/plain; charset=utf-8";

macro_rules! page {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("page/", $name)))),*] };
}

const PAGE: &[(&str, &str)] = page![
    "index.html",
    "style.css",
    "api.js",
    "canvas.js",
    "code.js",
    "controls.js",
    "dom.js",
    "drawing.js",
    "files.js",
    "glyph-form.js",
    "glyph-list.js",
    "image.js",
    "keys.js",
    "main.js",
    "messages.js",
    "overlay.js",
    "painter.js",
    "picture.js",
    "preview.js",
    "reading.js",
    "state.js",
    "toolbar.js",
    "generated/latin-1.json",
    "generated/rom.json",
    "generated/segments.json",
];

/// The page may load nothing from elsewhere, and no other page may show it or learn its address.
const SAFETY_HEADERS: [(&str, &str); 4] = [
    (
        "content-security-policy",
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("cache-control", "no-store"),
];

pub(crate) struct Editor {
    /// The page's address, with its secret.
    pub address: String,
    server: ListeningServer,
}

impl Editor {
    /// This changes the current folder to that of the project.
    pub fn start(file: Option<&Path>, port: Option<u16>) -> Result<Self> {
        let api = Api::new(Project::enter(file)?);
        let cannot_listen = |error: std::io::Error| match port {
            Some(port) => Error::new(format!(
                "cannot listen on port {port}: {error}; leave --port out to get a free one"
            )),
            None => Error::new(format!("cannot listen on 127.0.0.1: {error}")),
        };
        // The server cannot say which port it was given, so a free one is found first.
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, port.unwrap_or(0)))
            .and_then(|probe| probe.local_addr())
            .map_err(cannot_listen)?;
        let mut random = [0; 16];
        getrandom::fill(&mut random)
            .map_err(|error| Error::new(format!("cannot make a secret: {error}")))?;
        let gate = Gate {
            host: address.to_string(),
            secret: format!("{:032x}", u128::from_be_bytes(random)),
        };
        let page = format!("http://{}/{}/", gate.host, gate.secret);
        let server = Server::new(move |request| respond(&gate, &api, request))
            .bind(address)
            .spawn()
            .map_err(cannot_listen)?;
        Ok(Self { address: page, server })
    }

    /// Serves until the process is stopped.
    pub fn wait(self) -> Result<()> {
        self.server.join().map_err(Error::new)
    }
}

struct Gate {
    host: String,
    secret: String,
}

impl Gate {
    /// Returns the path after the secret. The checks of Host and Origin stop a page from elsewhere, even
    /// if its own name has been pointed at this computer.
    fn admit(&self, request: &Request<Body>) -> Option<String> {
        let all_are = |name: header::HeaderName, wanted: &str| {
            request.headers().get_all(name).iter().all(|value| value == wanted)
        };
        let is_ours = request.uri().authority().is_some_and(|host| host == self.host.as_str())
            && all_are(header::HOST, &self.host)
            && all_are(header::ORIGIN, &format!("http://{}", self.host));
        let (secret, rest) = request.uri().path().strip_prefix('/')?.split_once('/')?;
        // Every byte is compared, so that the time does not show how many are right.
        let differences = secret
            .bytes()
            .zip(self.secret.bytes())
            .fold(0, |all, (own, right)| all | (own ^ right));
        (is_ours && secret.len() == self.secret.len() && differences == 0).then(|| rest.to_owned())
    }
}

fn respond(gate: &Gate, api: &Api, request: &mut Request<Body>) -> Response<Body> {
    let (status, media_type, body) = match gate.admit(request) {
        None => (
            StatusCode::FORBIDDEN,
            TEXT,
            "Use the whole address that `fontgen edit` printed.".into(),
        ),
        Some(path) if request.method() == Method::POST => call(api, &path, request.body_mut()),
        Some(path) if request.method() == Method::GET => file_of_the_page(&path),
        Some(_) => (StatusCode::METHOD_NOT_ALLOWED, TEXT, "Only GET and POST are answered.".into()),
    };
    let mut response = Response::new(body);
    *response.status_mut() = status;
    for (name, value) in SAFETY_HEADERS.into_iter().chain([("content-type", media_type)]) {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

type Answer = (StatusCode, &'static str, Body);

fn not_found() -> Answer {
    (StatusCode::NOT_FOUND, TEXT, "The editor has nothing at this address.".into())
}

fn file_of_the_page(path: &str) -> Answer {
    let path = if path.is_empty() { "index.html" } else { path };
    let Some(&(_, text)) = PAGE.iter().find(|(name, _)| *name == path) else { return not_found() };
    let media_type = match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        _ => "application/json",
    };
    (StatusCode::OK, media_type, text.into())
}

fn call(api: &Api, path: &str, body: &mut Body) -> Answer {
    const TOO_LARGE: &str =
        "this is over the page's limit of 32 MiB; give the file's path to `fontgen edit` instead";
    let mut bytes = Vec::new();
    match body.take(MAX_BODY + 1).read_to_end(&mut bytes) {
        Err(error) => {
            return (
                StatusCode::BAD_REQUEST,
                TEXT,
                format!("the request is cut short: {error}").into(),
            );
        }
        Ok(length) if length as u64 > MAX_BODY => {
            return (StatusCode::PAYLOAD_TOO_LARGE, TEXT, TOO_LARGE.into());
        }
        Ok(_) => {}
    }
    // A fault in a decoder must not look like a server that has stopped.
    match catch_unwind(AssertUnwindSafe(|| api.call(path, &bytes))) {
        Ok(None) => not_found(),
        Ok(Some(Ok(Reply::Json(value)))) => {
            (StatusCode::OK, "application/json", value.to_string().into())
        }
        Ok(Some(Ok(Reply::Pixels(pixels)))) => {
            (StatusCode::OK, "application/octet-stream", pixels.into())
        }
        Ok(Some(Err(error))) => (StatusCode::UNPROCESSABLE_ENTITY, TEXT, error.to_string().into()),
        Err(_) => (
            StatusCode::INTERNAL_SERVER_ERROR,
            TEXT,
            "fontgen failed on this input, which is a bug; the terminal has the details".into(),
        ),
    }
}
