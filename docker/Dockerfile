# Built from the top of the repository: docker build --file docker/Dockerfile .
ARG WORDPRESS=wordpress:php8.2-apache

FROM rust:1.95-slim-bookworm AS rust

FROM $WORDPRESS AS build
COPY --from=rust /usr/local/cargo /usr/local/cargo
COPY --from=rust /usr/local/rustup /usr/local/rustup
ENV CARGO_HOME=/usr/local/cargo RUSTUP_HOME=/usr/local/rustup PATH=/usr/local/cargo/bin:$PATH
WORKDIR /source
COPY . .
RUN make install DESTDIR=/installed && scripts/release/notices.php >/installed/NOTICES

FROM $WORDPRESS
COPY --from=build /installed/usr /usr
COPY --from=build /installed/NOTICES /usr/share/doc/ferrotype/copyright
COPY --chown=www-data:www-data php /usr/src/wordpress/wp-content/plugins/ferrotype
