//! As much of HTTP as one local page needs: GET, one request a connection, and a stream of events.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use itertools::Itertools;

const LONGEST_HEAD: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);
const MOST_CONNECTIONS: usize = 128;

/// The page loads nothing from elsewhere, and no other site may embed it or its files.
const HEADERS: &str = "Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\nContent-Security-Policy: default-src 'self'; \
    style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src data:; frame-ancestors 'self'\r\n";

pub struct Reply {
    stream: TcpStream,
    wants_body: bool,
}

impl Reply {
    pub fn content(self, media_type: &str, body: &[u8]) -> io::Result<()> {
        self.send("200 OK", media_type, body)
    }

    pub fn refuse(self, status: &str) -> io::Result<()> {
        self.send(status, "text/plain", status.as_bytes())
    }

    /// Sends each event, of one line, as it comes. `None` only finds out whether the browser is still there.
    pub fn events(mut self, events: impl Iterator<Item = Option<String>>) -> io::Result<()> {
        let head = format!("HTTP/1.1 200 OK\r\n{HEADERS}Content-Type: text/event-stream\r\n\r\n");
        self.stream.write_all(head.as_bytes())?;
        let texts =
            events.map(|event| event.map_or(":\n\n".into(), |data| format!("retry: 500\ndata: {data}\n\n")));
        texts.take_while(|_| self.wants_body).try_for_each(|text| (&self.stream).write_all(text.as_bytes()))
    }

    fn send(mut self, status: &str, media_type: &str, body: &[u8]) -> io::Result<()> {
        let length = body.len();
        let head = format!(
            "HTTP/1.1 {status}\r\n{HEADERS}Content-Type: {media_type}\r\nContent-Length: {length}\r\n\r\n"
        );
        self.stream.write_all(head.as_bytes())?;
        self.stream.write_all(if self.wants_body { body } else { &[] })
    }
}

/// Calls `answer` with the decoded path of each request that is addressed to this machine.
pub fn serve(listener: &TcpListener, answer: impl Fn(&str, Reply) -> io::Result<()> + Send + Sync + 'static) {
    let answer = Arc::new(answer);
    for stream in listener.incoming().flatten() {
        if Arc::strong_count(&answer) <= MOST_CONNECTIONS {
            let answer = Arc::clone(&answer);
            // A browser asks again if its connection is dropped.
            let _ = thread::Builder::new().spawn(move || converse(stream, &*answer));
        }
    }
}

fn converse(stream: TcpStream, answer: &dyn Fn(&str, Reply) -> io::Result<()>) -> io::Result<()> {
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let lines = BufReader::new((&stream).take(LONGEST_HEAD)).lines();
    let head: Vec<String> =
        lines.take_while(|line| !line.as_ref().is_ok_and(String::is_empty)).try_collect()?;
    let request = head.first().and_then(|line| line.split(' ').collect_tuple());
    let reply = Reply { stream, wants_body: !matches!(request, Some(("HEAD", _, _))) };
    let headers = head.iter().skip(1).filter_map(|line| line.split_once(':'));
    let hosts = headers.filter(|(name, _)| name.eq_ignore_ascii_case("host"));
    let is_for_us = hosts.exactly_one().is_ok_and(|(_, host)| is_local(host.trim()));
    match request {
        None => reply.refuse("400 Bad Request"),
        _ if !is_for_us => reply.refuse("403 Forbidden"),
        Some(("GET" | "HEAD", target, _)) => {
            answer(&decoded(target.split('?').next().unwrap_or(target)), reply)
        }
        _ => reply.refuse("405 Method Not Allowed"),
    }
}

/// A web page can point a name of its own at 127.0.0.1, but its requests then carry that name.
/// Any port will do, so that the page can be forwarded.
fn is_local(host: &str) -> bool {
    let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
    (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && port.parse::<u16>().is_ok()
}

fn decoded(path: &str) -> String {
    let mut pieces = path.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let escaped =
            piece.split_at_checked(2).and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        let (byte, rest) = escaped.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    String::from_utf8_lossy(&bytes).into()
}
