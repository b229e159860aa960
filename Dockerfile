FROM python:3.13-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/propavg && /opt/propavg/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.13-slim
RUN useradd --create-home --uid 10001 propavg && install -d -o propavg -m 0700 /keys
COPY --from=build /opt/propavg /opt/propavg
ENV PATH=/opt/propavg/bin:$PATH PYTHONUNBUFFERED=1
USER propavg
WORKDIR /home/propavg
# Compile the solver now, so that no container does at its start.
RUN propavg warm-up
EXPOSE 8000
CMD ["propavg", "serve", "--host", "0.0.0.0"]
