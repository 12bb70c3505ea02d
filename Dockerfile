FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts
# The embedded PostgreSQL needs links that its install script makes, and the user "node" could not make them later.
RUN node --input-type=module -e "(await import('./dist/db/embedded/binaries.js')).installedBinaries()"

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/schema.graphql ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/prisma prisma
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/jornada && install -d -o node -g node /data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 JORNADA_WORKER_PROBE_PORT=4000 JORNADA_DATA_DIR=/data
USER node
EXPOSE 4000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/readyz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["jornada"]
CMD ["serve"]
