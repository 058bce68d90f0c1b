import { defineConfig } from "vite";

export default defineConfig({ publicDir: false, build: { ssr: "cli/inlet.ts", outDir: "build", target: "node20" } });
