// Working a guest's console on the page.
import type { Page } from "playwright-core";
import { expect } from "vitest";

const consoleText = async (page: Page) =>
  (await page.locator("#guest-screen").innerText()).trimEnd();

export async function guestPrints(page: Page, text: string | RegExp) {
  await expect.poll(() => consoleText(page), { timeout: 120_000 }).toMatch(text);
}

export async function typeAtGuest(page: Page, ...lines: string[]) {
  await page.focus("#guest-keys");
  for (const line of lines) {
    await page.keyboard.type(line);
    await page.keyboard.press("Enter");
  }
}
