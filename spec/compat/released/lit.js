// The recipe as release 0.4.0 printed it. Programs that copied it must keep working.
import { dslAdopt, dslAssign, dslProperties } from 'dsl-accessor';
import { css, LitElement } from 'lit';

class Styled extends LitElement {}
dslProperties(Styled, { styles: { kind: 'list', cumulative: true } });

// Lit also takes one style in place of a list, be its field compiled as an assignment or not.
class Themed extends Styled {
  static get styles() {
    return super.styles;
  }
  static set styles(styles) {
    super.styles = [styles].flat();
  }

  static finalize() {
    if (Object.hasOwn(this, 'finalized')) return;
    Object.getPrototypeOf(this).finalize();
    const own = Object.getOwnPropertyDescriptor(this, 'styles');
    if (own?.get && !own.set) this.settleGetter();
    else if (!Array.isArray(this.styles)) this.styles = [this.styles];
    dslAdopt(this);
    super.finalize();
  }

  // A getter would have the last word, and put a mixin's styles after those of its subclasses.
  static settleGetter() {
    const styles = [this.styles].flat(Infinity);
    delete this.styles;
    dslAssign(this, { styles: [...this.styles.filter((style) => !styles.includes(style)), ...styles] });
  }
}

class Button extends Themed {
  static styles = css`
    :host {
      color: red;
    }
  `;
}
export class IconButton extends Button {
  static styles = [
    css`
      :host {
        display: flex;
      }
    `,
  ];
}
