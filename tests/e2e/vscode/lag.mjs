// Keeps a page behind its server, as a slow connection would. This works inside the page, because
// Playwright's routeWebSocket reorders binary messages, which stalls VS Code.

function interceptMessages() {
  globalThis.WebSocket = class extends globalThis.WebSocket {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener('message', async (event) => {
        if (!globalThis.heldMessages) return;
        event.stopImmediatePropagation();
        const message = { socket: this, data: event.data, text: '' };
        globalThis.heldMessages.push(message);
        message.text = await event.data.text();
      });
    }
  };
}

function holdMessages() {
  globalThis.heldMessages = [];
}

function isHeld(part) {
  return globalThis.heldMessages.some(({ text }) => text.includes(part));
}

function releaseMessages() {
  const messages = globalThis.heldMessages;
  delete globalThis.heldMessages;
  for (const { socket, data } of messages) socket.dispatchEvent(new globalThis.MessageEvent('message', { data }));
}

/** Call it before the page loads. */
export function allowLag(page) {
  return page.addInitScript(interceptMessages);
}

/** The page receives nothing while `act` runs. `act` gets a function that waits until a text has been sent. */
export async function lagging(page, act) {
  await page.evaluate(holdMessages);
  try {
    await act((text) => page.waitForFunction(isHeld, text));
  } finally {
    await page.evaluate(releaseMessages);
  }
}
