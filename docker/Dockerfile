# Built from the top of the repository: docker build --file docker/Dockerfile .
ARG WORDPRESS=wordpress:php8.2-apache

FROM rust:1.95-slim-bookworm AS rust

FROM wordpress:cli AS cli

FROM $WORDPRESS AS build
COPY --from=rust /usr/local/cargo /usr/local/cargo
COPY --from=rust /usr/local/rustup /usr/local/rustup
ENV CARGO_HOME=/usr/local/cargo RUSTUP_HOME=/usr/local/rustup PATH=/usr/local/cargo/bin:$PATH
WORKDIR /source
COPY . .
RUN make install DESTDIR=/installed && scripts/release/notices.php >/installed/NOTICES \
    && scripts/release/notices.php executable >php/bin/NOTICES.txt

FROM $WORDPRESS
COPY --from=build /installed/usr /usr
COPY --from=build /installed/NOTICES /usr/share/doc/ferrotype/copyright
COPY --from=cli /usr/local/bin/wp /usr/local/bin/wp
COPY docker/php.ini /usr/local/etc/php/conf.d/uploads.ini
COPY --from=build --chown=www-data:www-data /source/php /usr/src/wordpress/wp-content/plugins/ferrotype
