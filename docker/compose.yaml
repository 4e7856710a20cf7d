# A site to try Ferrotype on: docker compose --file docker/compose.yaml up
services:
  wordpress:
    build: { context: .., dockerfile: docker/Dockerfile }
    depends_on: [database]
    ports: ["127.0.0.1:8080:80"]
    environment:
      WORDPRESS_DB_HOST: database
      WORDPRESS_DB_NAME: wordpress
      WORDPRESS_DB_USER: wordpress
      WORDPRESS_DB_PASSWORD: wordpress
      # WP-Cron would call port 8080, which exists only outside the container.
      WORDPRESS_CONFIG_EXTRA: define('ALTERNATE_WP_CRON', true);
    volumes: ["wordpress:/var/www/html"]
  database:
    image: mariadb:11
    environment:
      MARIADB_DATABASE: wordpress
      MARIADB_USER: wordpress
      MARIADB_PASSWORD: wordpress
      MARIADB_RANDOM_ROOT_PASSWORD: "yes"
    volumes: ["database:/var/lib/mysql"]
volumes:
  wordpress:
  database:
