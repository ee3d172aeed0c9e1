# The daemon, from the archive that `mvn package` makes. See docs/install.md.
ARG BASE=debian:bookworm-slim
FROM ${BASE}

RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends default-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system --uid 179 --user-group catsteer \
 && install -d -o catsteer -g catsteer /var/lib/catsteer

ADD dist/target/catsteer-*.tar.gz /opt/
# The first run writes the class-data file, which the daemon's user could not.
RUN mv /opt/catsteer-* /opt/catsteer \
 && ln -s /opt/catsteer/bin/catsteer /usr/local/bin/ \
 && catsteer --version

USER 179
ENTRYPOINT ["catsteer"]
CMD ["run", "-c", "/etc/catsteer/catsteer.conf"]
