import { useState } from "preact/hooks";

export function FileDrop({
  label,
  onFile,
}: {
  label: string;
  onFile: (file: File) => void;
}) {
  const [over, setOver] = useState(false);
  const take = (files?: FileList | null) => files?.[0] && onFile(files[0]);
  return (
    <label
      class={over ? "drop over" : "drop"}
      onDragLeave={() => setOver(false)}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      {label}
      <input
        type="file"
        class="unseen"
        onChange={({ currentTarget: input }) => {
          take(input.files);
          // The input is cleared, so that the user can choose the same file again after correcting
          // it.
          input.value = "";
        }}
      />
    </label>
  );
}
