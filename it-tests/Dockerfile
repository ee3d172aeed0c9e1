# The peers that catsteer is tested against. with-docker makes the base image and builds this.
FROM catsteer-base:bookworm
RUN apt-get update -qq \
 && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends gobgpd frr tshark \
 && rm -rf /var/lib/apt/lists/*
