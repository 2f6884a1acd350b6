//! A running `nencho serve`, and requests to it as a browser or a stranger would send them.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use crate::support::*;

pub struct Served {
    child: Child,
    pub address: String,
}

pub struct Answer {
    pub status: u16,
    pub text: String,
    /// What follows the headers.
    pub body: Vec<u8>,
}

impl Answer {
    #[track_caller]
    pub fn is(self, status: u16, texts: &[&str]) -> Self {
        let page = super::unspanned(&self.text);
        assert!(
            self.status == status && texts.iter().all(|text| page.contains(text)),
            "{status} {texts:?}\n{}",
            self.text
        );
        self
    }

    /// The value of the page's input of this name.
    pub fn value(&self, name: &str) -> String {
        let rest = self.text.split_once(&format!("name=\"{name}\"")).unwrap().1;
        rest.split_once("value=\"").unwrap().1.split('"').next().unwrap().into()
    }
}

impl Served {
    pub fn start(ws: &Ws, flags: &str) -> Self {
        Self::spawn(&mut ws.command(&format!("serve --port 0 --no-open {flags}")))
    }

    /// As it would run on `day`.
    pub fn start_on(ws: &Ws, day: &str, flags: &str) -> Self {
        Self::spawn(
            ws.command(&format!("serve --port 0 --no-open {flags}")).env("NENCHO_TODAY", day),
        )
    }

    fn spawn(command: &mut Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let address = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { child, address }
    }

    /// `127.0.0.1:PORT` and `/KEY/`.
    pub fn parts(&self) -> (&str, &str) {
        let rest = self.address.strip_prefix("http://").unwrap();
        rest.split_at(rest.find('/').unwrap())
    }

    pub fn send(&self, line: &str, headers: &str, body: impl AsRef<[u8]>) -> Answer {
        let (mut stream, mut bytes) = (TcpStream::connect(self.parts().0).unwrap(), Vec::new());
        let head = format!("{line} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n");
        stream.write_all(&[head.as_bytes(), body.as_ref()].concat()).unwrap();
        stream.read_to_end(&mut bytes).unwrap();
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let headers = text.find("\r\n\r\n").unwrap() + 4;
        Answer { status: text[9..12].parse().unwrap(), body: bytes.split_off(headers), text }
    }

    pub fn get(&self, path: &str) -> Answer {
        let (host, base) = self.parts();
        self.send(&format!("GET {base}{path}"), &format!("Host: {host}\r\n"), "")
    }

    pub fn post(&self, path: &str, body: &str) -> Answer {
        self.post_as(path, "application/x-www-form-urlencoded", body.as_bytes())
    }

    pub fn post_as(&self, path: &str, kind: &str, body: &[u8]) -> Answer {
        let (host, base) = self.parts();
        let content = format!("Content-Type: {kind}\r\nContent-Length: {}\r\n", body.len());
        let headers = format!("Host: {host}\r\nOrigin: http://{host}\r\n{content}");
        self.send(&format!("POST {base}{path}"), &headers, body)
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}
