# PostgreSQL with PL/Java, Cutpoint and the example table. The build context is the project's root.
FROM postgres:17-bookworm AS base

# Only this stage has Maven, a JDK and a compiler.
FROM base AS build
COPY . /src
RUN PG_CONFIG="/usr/lib/postgresql/$PG_MAJOR/bin/pg_config" /src/scripts/package deb

FROM base
RUN --mount=from=build,source=/src/target/packages,target=/packages \
    apt-get update \
    && apt-get install --yes --no-install-recommends /packages/*.deb "postgresql-$PG_MAJOR-pljava" \
    && rm -rf /var/lib/apt/lists/*

COPY examples/loans.csv examples/loans-postgres.sql /usr/share/cutpoint/
ENV CUTPOINT_EXAMPLES=/usr/share/cutpoint
COPY --chmod=755 docker/init-database.sh /docker-entrypoint-initdb.d/
