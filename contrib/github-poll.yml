# A live site with no machine of your own: this polls a vendor's API, adds the answer to the feed in
# the repository, and publishes the site to GitHub Pages. Save it as .github/workflows/poll.yml,
# beside the Linux program `seatcast` and a `site.toml`. docs/deploying.md has the steps.
# Keep the repository public: a private one runs out of free minutes.
name: Poll and publish Seatcast

on:
  schedule:
    # Not on the hour, when GitHub delays or drops most runs.
    - cron: "3-59/10 * * * *"
  workflow_dispatch:

permissions:
  contents: write
  pages: write
  id-token: write

# Runs take turns, and none is cut short.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  poll:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          # The newest feed, and not that of the moment when this run was due.
          ref: ${{ github.ref_name }}
      - name: Add the present counts to the feed
        env:
          API_ADDRESS: ${{ secrets.API_ADDRESS }}
        run: |
          : "${API_ADDRESS:?add the repository secret API_ADDRESS}"
          install seatcast "$RUNNER_TEMP/seatcast"
          curl --fail --silent --show-error --location --compressed --max-time 30 --retry 3 \
            --output "$RUNNER_TEMP/snapshot" "$API_ADDRESS"
          "$RUNNER_TEMP/seatcast" import "$RUNNER_TEMP/snapshot" --site site.toml --append --out feed.json
      - name: Keep the feed
        # Never with --force, so every feed that was published stays in the repository's history.
        run: |
          git config user.name Seatcast
          git config user.email seatcast@example.invalid
          git add --all -- 'feed.*'
          git diff --cached --quiet || git commit --quiet --message "Add the counts of $(date -u '+%F %R') UTC"
          git push --quiet || { git pull --quiet --rebase && git push --quiet; }
      - name: Write the site
        run: |
          "$RUNNER_TEMP/seatcast" publish "$RUNNER_TEMP/site" --feed feed.json
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
      - id: deploy
        uses: actions/deploy-pages@v5
