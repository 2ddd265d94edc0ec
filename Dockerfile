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
RUN mount-scripts/build

FROM debian:bookworm-slim
COPY mount-scripts/install-deps mount-scripts/common.sh /tmp/setup/mount-scripts/
# The slim image has no man directory, and Java's package needs one.
RUN mkdir -p /usr/share/man/man1 \
    && /tmp/setup/mount-scripts/install-deps run \
    && rm -rf /tmp/setup /var/lib/apt/lists/*
COPY --from=build /src/target/alogfs /opt/alogfs
RUN /opt/alogfs/share/alogfs/warm-up
ENV PATH=/opt/alogfs/bin:$PATH
HEALTHCHECK --interval=30s --timeout=10s --start-period=5s CMD ["alogfs", "status"]
CMD ["alogfs", "mount", "--foreground", "--protect-flush", "--logd", "/dev/socket", "--property-area", "/dev/__properties__"]
