"""An HTTP client for one server, under the environment's proxies and certificate authorities."""

import os
from collections.abc import Mapping
from functools import partial
from urllib.request import getproxies, proxy_bypass

import httpx

from propavg.errors import InputError

_BAD_PROXY = (ImportError, ValueError, httpx.InvalidURL)


def http_client(url: str, headers: Mapping[str, str], timeout: httpx.Timeout) -> httpx.Client:
    client = partial(httpx.Client, base_url=url, headers=headers, timeout=timeout)
    try:
        try:
            return client()
        except _BAD_PROXY:
            # httpx sets up every proxy that is named, even one that this server is not behind.
            return client(transport=_transport(httpx.URL(url)))
    except OSError as error:
        place = os.environ.get("SSL_CERT_FILE") or "the certificate authorities' file"
        raise InputError(f"SSL_CERT_FILE: cannot use {place}: {error.strerror}") from None


def _transport(url: httpx.URL) -> httpx.HTTPTransport:
    """An error names the variable and not its value, which may hold a password."""
    proxies = {} if proxy_bypass(url.netloc.decode()) else getproxies()
    kind = next((each for each in (url.scheme, "all") if proxies.get(each)), None)
    if kind is None:
        return httpx.HTTPTransport()
    proxy, variable = proxies[kind], f"{kind.upper()}_PROXY"
    otherwise = f"or go round it with NO_PROXY={url.host}"
    try:
        return httpx.HTTPTransport(proxy=proxy if "://" in proxy else f"http://{proxy}")
    except ImportError:
        fault = "names a SOCKS proxy: run `pip install socksio`"
    except _BAD_PROXY:
        fault = "is not an http://, https:// or socks5:// URL: correct it"
    raise InputError(f"{variable} {fault}, {otherwise}")
