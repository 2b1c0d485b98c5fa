FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN ./biplane --version

# `biplane script` needs JShell and the compiler, which a JRE lacks.
FROM eclipse-temurin:17-jdk
RUN useradd --create-home --uid 10001 biplane
COPY --from=build /source/console/target/dist/dist /opt/biplane
ENV PATH=/opt/biplane/bin:$PATH
WORKDIR /opt/biplane
# The first start writes the JVM's class data archive. Only root may write here, so it happens before USER.
RUN biplane --version
USER 10001
ENTRYPOINT ["biplane"]
CMD ["--help"]
