import { defineConfig } from "vite";

export default defineConfig({
  // One flat folder, because each file becomes an embedded resource of its own name.
  build: { outDir: "obj/pages", assetsDir: "", emptyOutDir: true },
});
