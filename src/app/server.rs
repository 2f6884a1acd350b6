//! The HTTP side: who may ask, how much, and under which policy the answer is shown.

use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, FromRequest, Multipart, Request, State};
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::reply::Reply;
use super::routes;
use super::visit::{Form, Session, Visit};
use crate::disk;
use crate::message::{Language, Message, Said, msg};
use crate::problem::{Problem, Result};
use crate::table::{FILE_LIMIT, Source};

/// An import's largest file, and room for the rest of its form.
const BODY_LIMIT: usize = (FILE_LIMIT as usize + 1) << 20;
const FORM_LIMIT: usize = 1 << 20;

const APP_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; frame-src 'self'; form-action 'self'; \
    frame-ancestors 'self'; base-uri 'none'";
/// A notice is made from the user's text, logo and templates, so nothing in it runs.
const NOTICE_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; \
    form-action 'none'; frame-ancestors 'self'; base-uri 'none'";

pub struct Server {
    listener: TcpListener,
    session: Arc<Session>,
    port: u16,
}

impl Server {
    /// Without a `language`, the pages are in Japanese.
    pub fn bind(root: &Path, port: u16, language: Option<Language>) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_serve)?;
        listener.set_nonblocking(true).map_err(cannot_serve)?;
        let port = listener.local_addr().map_err(cannot_serve)?.port();
        let key = random_key().map_err(cannot_serve)?;
        let session = Session::new(root, &key, language.unwrap_or(Language::Japanese));
        Ok(Self { listener, port, session: Arc::new(session) })
    }

    /// The key is in the path, since a cookie would go to every other port of this computer.
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}{}", self.port, self.session.base)
    }

    pub fn run(self) -> Result<(), Problem> {
        let app = axum::Router::new()
            .fallback(answer)
            .layer(DefaultBodyLimit::max(BODY_LIMIT))
            .with_state((self.session, self.port));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(cannot_serve)?;
        runtime
            .block_on(async {
                axum::serve(tokio::net::TcpListener::from_std(self.listener)?, app).await
            })
            .map_err(cannot_serve)
    }
}

fn random_key() -> std::io::Result<String> {
    let mut random = [0; 32];
    getrandom::fill(&mut random).map_err(|error| std::io::Error::other(error.to_string()))?;
    Ok(disk::sha256(&random)[..32].to_owned())
}

fn cannot_serve(error: std::io::Error) -> Problem {
    Problem::of(msg!("cannot-serve", error))
}

async fn answer(State((session, port)): State<(Arc<Session>, u16)>, request: Request) -> Response {
    let language = session.language;
    let reply = match admit(&session, port, &request) {
        Some(path) => visit(session, path, request).await,
        None => Err((StatusCode::FORBIDDEN, msg!("not-admitted"))),
    };
    let reply = reply
        .unwrap_or_else(|(status, message)| Reply::plain(status.as_u16(), message.text(language)));
    let headers = [
        (header::CONTENT_TYPE, reply.kind),
        (header::CONTENT_SECURITY_POLICY, if reply.is_users { NOTICE_POLICY } else { APP_POLICY }),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        // The address holds the key.
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    let mut response =
        (StatusCode::from_u16(reply.status).unwrap_or_default(), headers, reply.body)
            .into_response();
    response.headers_mut().extend(reply.header.and_then(|(name, value)| {
        Some((header::HeaderName::from_static(name), HeaderValue::try_from(value).ok()?))
    }));
    response
}

/// The path after the key, if the request has the key and comes from no other site.
fn admit(session: &Session, port: u16, request: &Request) -> Option<String> {
    let host = header_text(request, header::HOST).filter(|host| is_own_host(host, port))?;
    let (base, path) = request.uri().path().split_at_checked(session.base.len())?;
    // Hashes are compared, so that the time taken tells nothing of the key.
    let has_key = disk::sha256(base.as_bytes()) == disk::sha256(session.base.as_bytes());
    let origin = header_text(request, header::ORIGIN);
    let is_own = origin.is_none_or(|origin| origin == format!("http://{host}"));
    (has_key && is_own)
        .then(|| percent_encoding::percent_decode_str(path).decode_utf8_lossy().into())
}

/// A browser leaves out port 80.
fn is_own_host(host: &str, port: u16) -> bool {
    let (name, named_port) = host.split_once(':').unwrap_or((host, "80"));
    ["127.0.0.1", "localhost"].contains(&name) && named_port == port.to_string()
}

async fn visit(
    session: Arc<Session>,
    path: String,
    request: Request,
) -> Result<Reply, (StatusCode, Message)> {
    if ![Method::GET, Method::HEAD, Method::POST].contains(request.method()) {
        return Ok(Reply::plain(405, String::new()));
    }
    let form = form(path, request)
        .await
        .ok_or((StatusCode::PAYLOAD_TOO_LARGE, msg!("upload-too-large", limit = FILE_LIMIT)))?;
    let work = move || routes::route(&Visit::new(&session, form));
    tokio::task::spawn_blocking(work)
        .await
        .map_err(|error| (StatusCode::INTERNAL_SERVER_ERROR, error.to_string().said()))
}

/// `None` if the request is too large, or breaks off.
async fn form(address: String, request: Request) -> Option<Form> {
    let mut form = Form { address, is_post: request.method() == Method::POST, ..Form::default() };
    let query = request.uri().query().unwrap_or_default();
    form.fields.extend(form_urlencoded::parse(query.as_bytes()).into_owned());
    if let Some(length) = header_text(&request, header::CONTENT_LENGTH)
        && length.parse::<usize>().ok()? > BODY_LIMIT
    {
        return None;
    }
    let kind = header_text(&request, header::CONTENT_TYPE).unwrap_or_default();
    if kind.starts_with("multipart/") {
        read_parts(request, &mut form).await?;
    } else {
        let body = axum::body::to_bytes(request.into_body(), FORM_LIMIT).await.ok()?;
        form.fields.extend(form_urlencoded::parse(&body).into_owned());
    }
    Some(form)
}

async fn read_parts(request: Request, form: &mut Form) -> Option<()> {
    let mut parts = Multipart::from_request(request, &()).await.ok()?;
    while let Some(part) = parts.next_field().await.ok()? {
        let field = part.name()?.to_owned();
        let file = part.file_name().map(String::from);
        let bytes = part.bytes().await.ok()?;
        match file {
            // A file chooser that was left empty.
            Some(name) if name.is_empty() => {}
            Some(name) => form.files.push(Source { name, bytes: bytes.into() }),
            None => form.fields.push((field, String::from_utf8_lossy(&bytes).into())),
        }
    }
    Some(())
}

/// Empty if the header is there and is no text.
fn header_text(request: &Request, name: header::HeaderName) -> Option<&str> {
    request.headers().get(name).map(|value| value.to_str().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::is_own_host;

    #[test]
    fn a_host_without_a_port_means_port_80() {
        assert!(is_own_host("127.0.0.1", 80) && is_own_host("localhost:80", 80));
        assert!(is_own_host("localhost:8080", 8080) && !is_own_host("localhost", 8080));
        assert!(!is_own_host("example.com", 80) && !is_own_host("localhost:8080", 80));
    }
}
