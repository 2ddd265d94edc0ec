# docker build -t alogfs .
# docker run -d --name alogfs --device /dev/fuse --cap-add SYS_ADMIN \
#     --security-opt apparmor=unconfined alogfs
# docker exec alogfs sh -c 'until alogfs status >/dev/null 2>&1; do sleep 0.2; done'
# docker exec alogfs log hello && docker exec alogfs logcat -d
#
# With ABI 2, add --cap-add SYS_PTRACE so that other users' readers can ask for uids.
#
# Android 5 and later need only the sockets, and those need no privilege:
# docker run -d --name alogfs --sysctl net.unix.max_dgram_qlen=2400 alogfs \
#     alogfs logd --foreground --property-area /dev/__properties__

FROM debian:bookworm AS build
WORKDIR /src
COPY mount-scripts/install-deps mount-scripts/common.sh mount-scripts/
RUN mount-scripts/install-deps build
COPY . .
RUN mount-scripts/package
RUN mkdir /opt/alogfs && tar -xf target/dist/alogfs+java-*.tar.gz --strip-components 1 -C /opt/alogfs

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fuse3 libfuse2 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/alogfs /opt/alogfs
RUN /opt/alogfs/share/alogfs/warm-up
ENV PATH=/opt/alogfs/bin:$PATH
HEALTHCHECK --interval=30s --timeout=10s --start-period=5s CMD ["alogfs", "status"]
CMD ["alogfs", "mount", "--foreground", "--protect-flush", "--logd", "/dev/socket", "--property-area", "/dev/__properties__"]
