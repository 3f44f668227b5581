// Changelogs hold the summaries alone. All packages share one version, so the bumps of siblings say nothing.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replaceAll('\n', '\n  ')}`,
  getDependencyReleaseLine: async () => '',
};
