# Publishes the folder `site`: Seatcast's built files and feed.json. Save this in that repository
# as .github/workflows/pages.yml, and under Settings > Pages choose "GitHub Actions" as the source.
# Keep the repository public: a private one runs out of free minutes.
name: Publish Seatcast

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

# A deployment that has begun is finished, and of those that wait only the newest runs.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Keep the last deployment if this feed cannot be read
        run: |
          node --input-type=module --eval '
            import { readFileSync } from "node:fs";
            import { forecast } from "./site/seatcast.js";
            const { origin } = await forecast(readFileSync("site/feed.json", "utf8"), { steps: 1 });
            console.log(`The newest reading is from ${origin}.`);
          '
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v5
