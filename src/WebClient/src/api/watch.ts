import { HubConnectionBuilder, LogLevel } from "@microsoft/signalr";
import { dropKeyFor, keyFor } from "./keys";
import type { Frame } from "./types";

export type Link = "connecting" | "live" | "offline" | "gone";

const retryMilliseconds = 1000;

/** Follows a market until the returned function is called, connecting again for as long as it takes. */
export function watchMarket(id: string, onFrame: (frame: Frame) => void, onLink: (link: Link) => void): () => void {
  const connection = new HubConnectionBuilder()
    .withUrl("/hubs/market")
    .withServerTimeout(10_000)
    .configureLogging(LogLevel.None)
    .build();
  let isOver = false;
  let retry: number | undefined;

  function end(): void {
    isOver = true;
    clearTimeout(retry);
    void connection.stop();
  }

  function gone(): void {
    end();
    onLink("gone");
  }

  function tryLater(): void {
    if (isOver) return;
    onLink("offline");
    clearTimeout(retry);
    // The jitter keeps a whole hall from coming back at one instant.
    retry = setTimeout(connect, retryMilliseconds * (0.5 + Math.random()));
  }

  async function connect(): Promise<void> {
    try {
      if (connection.state === "Disconnected") await connection.start();
      await connection.invoke("Watch", id, keyFor(id));
      onLink("live");
    } catch (error) {
      const status = String(error).match(/HubException: (\d{3}):/)?.[1];
      if (status === "404") {
        gone();
      } else if (status === "403") {
        dropKeyFor(id);
        await connect();
      } else {
        tryLater();
      }
    }
  }

  connection.on("Frame", onFrame);
  connection.on("Gone", gone);
  connection.onclose(tryLater);
  void connect();
  return end;
}
