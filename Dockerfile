# One image for every service. The command chooses which: dist/gateway.js, dist/stock-ledger.js and so on.
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts
COPY nx.json tsconfig.base.json tsconfig.json ./
COPY tools tools
COPY libs libs
COPY apps apps
RUN npm run build

FROM node:24-bookworm-slim AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# The optional packages are embedded PostgreSQL's binaries, which a container does not use.
RUN npm ci --omit=dev --omit=optional --ignore-scripts

FROM node:24-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000
WORKDIR /app
COPY package.json ./
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
# The base image's `node` user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 4000
ENTRYPOINT ["node"]
CMD ["dist/tallyhouse.js", "--help"]
