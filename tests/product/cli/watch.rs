//! The server of `kinedraft watch`. `.ci/browser.py` tests its page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use serde_json::Value;

use super::{Desk, JAMMING, SLIDER};

struct Watcher {
    child: Child,
    address: String,
}

impl Watcher {
    fn start(desk: &Desk) -> Self {
        let mut child =
            desk.command("watch design.yaml --port 0 --no-open --format csv --quiet").spawn().unwrap();
        let line = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let address = line.split('/').nth(2).unwrap().into();
        Self { child, address }
    }

    fn send(&self, request: &str, host: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream.write_all(format!("{request} HTTP/1.1\r\nHost: {host}\r\n\r\n").as_bytes()).unwrap();
        stream
    }

    fn ask(&self, request: &str, host: &str) -> String {
        let mut answer = String::new();
        self.send(request, host).read_to_string(&mut answer).unwrap();
        answer
    }

    fn news(&self) -> impl Iterator<Item = Value> {
        let lines = BufReader::new(self.send("GET /events", &self.address)).lines().map(Result::unwrap);
        // Heartbeats count too, so that a test which waits in vain comes to an end.
        lines.take(60).filter_map(|line| serde_json::from_str(line.strip_prefix("data: ")?).ok())
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

fn stroke(news: &Value) -> f64 {
    news["results"]["mechanisms"]["feed"]["values"]["stroke"].as_f64().unwrap().round()
}

#[test]
fn each_save_is_announced_and_a_broken_one_keeps_the_last_result() {
    let desk = Desk::with(SLIDER);
    let watcher = Watcher::start(&desk);
    let mut news = watcher.news();
    assert_eq!(stroke(&news.next().unwrap()), 200.0);
    for (design, place) in [("mechanisms: [", "design.yaml:1"), (JAMMING, "design.yaml:2")] {
        desk.put("design.yaml", design);
        let broken = news.find(|news| news["messages"].as_str().unwrap().contains(place)).unwrap();
        assert!(broken["broken"] == true && stroke(&broken) == 200.0);
    }
    desk.put("saved", &SLIDER.replace("200", "300"));
    std::fs::rename(desk.path("saved"), desk.path("design.yaml")).unwrap();
    assert_eq!(stroke(&news.find(|news| news["broken"] == false).unwrap()), 300.0);
}

#[test]
fn a_table_is_watched_even_before_it_exists() {
    let desk =
        Desk::with("mechanisms: {feed: {kind: cam, base_radius: 50, follower: {type: flat}, table: t.csv}}");
    let watcher = Watcher::start(&desk);
    let mut news = watcher.news();
    assert_eq!(news.next().unwrap()["broken"], true);
    desk.put("t.csv", "0,0\n60,2.5\n120,7.5\n180,10\n240,7.5\n300,2.5\n");
    assert_eq!(stroke(&news.find(|news| news["broken"] == false).unwrap()), 10.0);
}

#[test]
fn only_the_build_is_served_and_only_under_a_local_name() {
    let desk = Desk::with(&SLIDER.replace("feed", "für 1"));
    desk.put("out/design/private.txt", "mine");
    let watcher = Watcher::start(&desk);
    assert!(watcher.address.starts_with("127.0.0.1:"));
    watcher.news().next().unwrap();
    for (request, host, status) in [
        ("GET /", "localhost:9", 200),
        ("GET /files/f%C3%BCr%201/motion.csv?3", "127.0.0.1", 200),
        ("GET /files/private.txt", "localhost", 404),
        ("GET /files/../../design.yaml", "localhost", 404),
        ("GET /files/%2e%2e/%2e%2e/design.yaml%", "localhost", 404),
        ("GET /design.yaml", "localhost", 404),
        ("POST /", "localhost", 405),
        ("GET /files/results.json", "other.invalid", 403),
        ("GET /events", "localhost.other.invalid:80", 403),
        ("GET /", "", 403),
    ] {
        let answer = watcher.ask(request, host);
        assert!(answer.starts_with(&format!("HTTP/1.1 {status}")), "{request} for {host}: {answer}");
    }
}
