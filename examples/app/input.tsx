import { useId, type ComponentProps } from 'react';

type Props = ComponentProps<'input'> & { label: string; error?: { message?: string } };

export function Input({ label, error, ...input }: Props) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} aria-invalid={Boolean(error)} aria-describedby={`${id}-error`} {...input} />
      <p id={`${id}-error`} aria-live="polite">
        {error?.message}
      </p>
    </div>
  );
}
