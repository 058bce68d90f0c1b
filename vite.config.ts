import { defineConfig, type Plugin, type Rolldown } from "vite";
import { type ManifestOptions, VitePWA } from "vite-plugin-pwa";

const icon = (name: string, size: number, purpose = "any"): ManifestOptions["icons"][number] => ({
  src: `icons/${name}-${size}.png`,
  sizes: `${size}x${size}`,
  type: "image/png",
  purpose,
});

const shortcut = (name: string): ManifestOptions["shortcuts"][number] => ({
  name,
  url: `./?choice=${encodeURIComponent(name)}`,
  icons: [icon("icon", 192)],
});

const manifest: Partial<ManifestOptions> = {
  name: "Inlet",
  short_name: "Inlet",
  description: "Capture into your Obsidian vault without opening Obsidian.",
  start_url: "./",
  scope: "./",
  display: "standalone",
  theme_color: "#f6f7f6",
  background_color: "#f6f7f6",
  categories: ["productivity"],
  icons: [icon("icon", 192), icon("icon", 512), icon("maskable", 512, "maskable")],
  screenshots: [
    {
      src: "screenshots/wide.png",
      sizes: "1280x800",
      type: "image/png",
      form_factor: "wide",
      label: "A form beside its preview",
    },
    {
      src: "screenshots/narrow.png",
      sizes: "720x1480",
      type: "image/png",
      form_factor: "narrow",
      label: "The launcher",
    },
  ],
  shortcuts: [shortcut("Daily note"), shortcut("Inbox")],
  // Not `focus-existing`: it delivers a launch only through `launchQueue`, which Android lacks. Drafts survive this.
  launch_handler: { client_mode: ["navigate-existing", "auto"] },
  protocol_handlers: [{ protocol: "web+inlet", url: "./?link=%s" }],
  share_target: {
    action: "./share",
    method: "POST",
    enctype: "multipart/form-data",
    params: {
      title: "title",
      text: "text",
      url: "url",
      files: [
        {
          name: "files",
          accept: [
            ...["image/*", "audio/*", "video/*", "text/*", "application/pdf", "*/*"],
            ...[".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf", ".md", ".txt", ".mp3", ".m4a", ".mp4"],
          ],
        },
      ],
    },
  },
};

/**
 * Moves all that an entry needs into a chunk of its own, so that lazy chunks import that and never the entry. WebKit
 * evaluates a worker's entry again when it is imported, and two engines would then answer each call.
 */
function besideEntry(name: string, entry: RegExp): Rolldown.OutputOptions {
  return { codeSplitting: { groups: [{ name, tags: ["$initial"], test: (id) => !entry.test(id) }] } };
}

function splitVaultWorker(): Plugin {
  const entry = /workers[\\/]vault\.ts$/;
  let isVaultWorker = false;
  return {
    name: "split-vault-worker",
    options: ({ input }) => void (isVaultWorker = typeof input === "string" && entry.test(input)),
    outputOptions: (options) => (isVaultWorker ? { ...options, ...besideEntry("engine", entry) } : null),
  };
}

export default defineConfig({
  base: "./",
  build: {
    target: "es2023",
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 850,
    rolldownOptions: { output: besideEntry("page", /(index\.html|ui[\\/]main\.ts)$/) },
  },
  worker: {
    format: "es",
    // Only the vault worker is split: the sandbox is fetched as text and evaluated, so it must stay one file.
    plugins: () => [splitVaultWorker()],
  },
  plugins: [
    VitePWA({
      strategies: "injectManifest",
      srcDir: "workers",
      filename: "service.ts",
      injectRegister: false,
      injectManifest: {
        globPatterns: ["**/*.{js,css,html,svg}", "icons/*.png", "screenshots/welcome-*.webp"],
        rollupFormat: "iife",
      },
      manifest,
    }),
  ],
});
