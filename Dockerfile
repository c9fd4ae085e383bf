# The tag moves with Python's and Debian's security updates. Build with --pull to get them.
FROM python:3.13-slim-trixie

ENV PYTHONUNBUFFERED=1 \
    STOREFILL_PUBLIC=1 \
    STOREFILL_HOME=/data \
    STOREFILL_KERNELS=/opt/kernels

# A floor's PNG would have no labels without a font. Debian keeps only its current version, so none is pinned.
# hadolint ignore=DL3008
RUN apt-get update && apt-get install -y --no-install-recommends fonts-dejavu-core && rm -rf /var/lib/apt/lists/*

WORKDIR /app
COPY requirements.txt scripts/slim_packages.py ./
RUN pip install --no-cache-dir -r requirements.txt && python slim_packages.py
COPY pyproject.toml README.md app.py ./
COPY .streamlit .streamlit
COPY data data
COPY pages pages
COPY storefill storefill
RUN pip install --no-cache-dir --no-deps . && storefill compile --example \
    && useradd --uid 1000 --create-home storefill && mkdir -p /data && chown -R storefill /data /opt/kernels

USER 1000
VOLUME /data
EXPOSE 8501
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8501/_stcore/health', timeout=5)"]
CMD ["storefill", "dashboard", "--address", "0.0.0.0", "--port", "8501", "--no-browser"]
