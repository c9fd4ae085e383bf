FROM python:3.11.7-slim-bookworm

ENV PYTHONUNBUFFERED=1 \
    STOREFILL_PUBLIC=1 \
    STOREFILL_HOME=/data \
    STOREFILL_KERNELS=/opt/kernels

WORKDIR /app
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md app.py ./
COPY .streamlit .streamlit
COPY data data
COPY pages pages
COPY storefill storefill
RUN pip install --no-cache-dir --no-deps . && storefill compile --example

RUN useradd --uid 1000 --create-home storefill && mkdir /data && chown -R storefill /data /opt/kernels
USER 1000
VOLUME /data
EXPOSE 8501
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8501/_stcore/health', timeout=5)"]
CMD ["storefill", "dashboard", "--address", "0.0.0.0", "--port", "8501", "--no-browser"]
