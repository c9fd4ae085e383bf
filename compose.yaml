services:
  storefill:
    build:
      context: .
      pull: true
    ports:
      # This computer only. To serve others, put a proxy with a login in front: see docs/deploy.md.
      - "127.0.0.1:8501:8501"
    volumes:
      - storefill:/data
    restart: unless-stopped

volumes:
  storefill:
