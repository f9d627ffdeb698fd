import { button } from './dom.js';

/** A button that counts the rows out of sight below, and scrolls to them. Many systems hide their scroll bars. */
export function moreBelow(scroller: HTMLElement, table: HTMLTableElement): HTMLElement {
  const element = button('', () => scroller.scrollBy({ top: scroller.clientHeight * 0.75 }), {
    class: 'more',
    hidden: true,
  });

  function update(): void {
    const edge = scroller.getBoundingClientRect().bottom + 1;
    const count = [...table.rows].filter((row) => row.getBoundingClientRect().bottom > edge).length;
    if (count === 0 && document.activeElement === element) scroller.focus();
    element.hidden = count === 0;
    element.textContent = `${count} more below`;
  }

  scroller.addEventListener('scroll', update);
  const sizes = new ResizeObserver(update);
  for (const part of [scroller, table]) sizes.observe(part);
  return element;
}
