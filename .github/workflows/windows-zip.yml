# Builds the Windows zip for a tag, uses it on Windows, and attaches it to the release.
# It has been checked against GitHub's schema, and has never been run.
name: Windows zip

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  zip:
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - name: Keep line ends, as the rule pack's hash depends on them
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install packaging
      - name: Build
        run: python windows/build.py --out dist
      - name: Unzip
        run: Expand-Archive (Get-Item dist/*.zip) "$env:RUNNER_TEMP/unzipped"
      - name: Self-test
        working-directory: ${{ runner.temp }}
        run: ./unzipped/pullby.cmd selftest
      - name: Copy the sample plant
        working-directory: ${{ runner.temp }}
        run: ./unzipped/pullby.cmd sample plant --kind plant
      - name: Make its register
        working-directory: ${{ runner.temp }}
        run: ./unzipped/pullby.cmd register plant
      - name: Attach the zip to the release
        env:
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ github.ref_name }}
        run: |
          gh release view $env:TAG
          if ($LASTEXITCODE -ne 0) { gh release create $env:TAG --verify-tag --generate-notes }
          gh release upload $env:TAG (Get-Item dist/*.zip).FullName --clobber
