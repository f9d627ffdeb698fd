// Variables that describe the machine or the CI job. A match with one is a coincidence, and would make schemas differ.

const words = (list: string) => list.trim().split(/\s+/).join('|');
const matcher = (names: string, prefixes: string) => new RegExp(`^(${words(names)})$|^(${words(prefixes)})(_|$)`, 'i');

const EVERYWHERE = matcher(
  `_ PATH PATHEXT MANPATH PWD OLDPWD INIT_CWD HOME HOMEPATH USER USERNAME USERPROFILE LOGNAME SHELL HOSTNAME COMPUTERNAME
   LANG LANGUAGE TZ TMP TEMP TMPDIR EDITOR VISUAL PAGER NODE NODE_ENV NODE_OPTIONS NODE_PATH COLORTERM LS_COLORS
   XAUTHORITY DEBIAN_FRONTEND ImageOS ImageVersion (HTTPS?|NO|ALL)_PROXY`,
  // An app has GITHUB_ variables too, such as GITHUB_CLIENT_ID, so those of GitHub Actions are listed.
  `LC XDG TERM SSH GNOME DBUS NPM PNPM YARN NVM COREPACK HOMEBREW JEST VITEST VSCODE CI RUNNER ACTIONS
   GIT_(AUTHOR|COMMITTER|ASKPASS)
   GITHUB_(ACTIONS?|ACTOR|ENV|EVENT|JOB|OUTPUT|PATH|REF|REPOSITORY|RUN|SHA|STATE|STEP|TRIGGERING|WORKFLOW|WORKSPACE)
   GITHUB_((API|GRAPHQL|SERVER)_URL|(BASE|HEAD)_REF|RETENTION_DAYS|SECRET_SOURCE)`,
);

/** Names that an app could have too, by the variable that shows the service to be running. */
const BY_SERVICE = Object.entries({
  BITBUCKET_BUILD_NUMBER: matcher('DOCKER_HOST', 'BITBUCKET'),
  BUILDKITE: matcher('BUILDKITE', 'BUILDKITE'),
  CF_PAGES: matcher('CF_PAGES', 'CF_PAGES'),
  CIRCLECI: matcher('CIRCLECI', 'CIRCLE'),
  CODEBUILD_BUILD_ID: matcher('AWS_EXECUTION_ENV', 'CODEBUILD'),
  DRONE: matcher('DRONE', 'DRONE'),
  GITLAB_CI: matcher('GITLAB_CI', 'GITLAB_(USER|FEATURES) FF'),
  JENKINS_URL: matcher('(BRANCH|TAG|STAGE|NODE)_NAME WORKSPACE', 'JENKINS HUDSON JOB BUILD CHANGE GIT'),
  NETLIFY: matcher('URL BRANCH HEAD CONTEXT SITE_NAME REPOSITORY_URL', 'NETLIFY DEPLOY'),
  TEAMCITY_VERSION: matcher('BUILD_NUMBER', 'TEAMCITY BUILD_VCS'),
  TF_BUILD: matcher('TF_BUILD', 'AGENT BUILD SYSTEM PIPELINE'),
  TRAVIS: matcher('TRAVIS', 'TRAVIS'),
  VERCEL: matcher('VERCEL', '(\\w+_)?VERCEL'),
});

const CREDENTIAL = /(SECRET|TOKEN|PASSWORD|(^|_)(AUTH|KEY|PASS|PIN))(_|$)/i;

/** A job's token is not counted: it is random, so nothing matches it by chance. */
export function isMachineVariable(name: string, value: string): boolean {
  if (CREDENTIAL.test(name) && /\d/.test(value) && !isPath(value) && !/^npm_(package|lifecycle)_/i.test(name))
    return false;
  return EVERYWHERE.test(name) || BY_SERVICE.some(([sign, names]) => names.test(name) && sign in process.env);
}

export const isPath = (value: string): boolean => /^(\/[\w.-]+\/|[A-Za-z]:\\)/.test(value);
